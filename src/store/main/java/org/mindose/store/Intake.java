package org.mindose.store;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.mindose.cohort.Plan;
import org.mindose.migration.Migrations;
import org.mindose.notice.Warning;

/**
 * The file {@code intake.json}, which records what reading the input found: the files, the assumptions and warnings,
 * and any dosing plans.
 *
 * @param gene the gene whose mutation was measured
 * @param starts each patient's day 0 as YYYY-MM-DD; empty unless the table has dates
 * @param percentages whether the table gives the VAF in percent
 */
public record Intake(
        List<Source> files,
        List<String> assumptions,
        List<Warning> warnings,
        List<Plan> plans,
        String gene,
        Map<String, String> starts,
        boolean percentages) {
    public static final String NAME = "intake.json";

    /** The name and checksum of an input file. */
    public record Source(String name, String sha256) {
        public static Source of(String name, byte[] bytes) {
            return new Source(name, Checksums.of(bytes));
        }
    }

    /** Returns the calendar date of a patient's day 0, if the table had dates. */
    public Optional<LocalDate> start(String patient) {
        return Optional.ofNullable(starts.get(patient)).map(LocalDate::parse);
    }

    /**
     * Returns a copy with the plans of a further file in place of the present ones, and with the assumptions and
     * warnings from reading it added.
     */
    public Intake and(Source file, List<String> assumed, List<Warning> warned, List<Plan> read) {
        return new Intake(
                Stream.concat(files.stream(), Stream.of(file)).toList(),
                Stream.concat(assumptions.stream(), assumed.stream()).distinct().toList(),
                Stream.concat(warnings.stream(), warned.stream()).distinct().toList(),
                read,
                gene,
                starts,
                percentages);
    }

    public static Intake read(Path folder) {
        return Json.read(folder.resolve(NAME), Intake.class, "check", Migrations.INTAKE);
    }

    public void write(Output out) {
        out.write(NAME, Json.file(this, Migrations.INTAKE));
    }
}
