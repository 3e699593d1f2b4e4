package org.mindose.store;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.mindose.cohort.DosingPlan;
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
public record IntakeFile(
        List<InputChecksum> files,
        List<String> assumptions,
        List<Warning> warnings,
        List<DosingPlan> plans,
        String gene,
        Map<String, String> starts,
        boolean percentages) {
    public static final String NAME = "intake.json";

    /** The name and checksum of an input file. */
    public record InputChecksum(String name, String sha256) {
        public static InputChecksum of(String name, byte[] bytes) {
            return new InputChecksum(name, Checksums.of(bytes));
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
    public IntakeFile withPlans(InputChecksum file, List<String> assumed, List<Warning> warned, List<DosingPlan> read) {
        return new IntakeFile(
                Stream.concat(files.stream(), Stream.of(file)).toList(),
                Stream.concat(assumptions.stream(), assumed.stream()).distinct().toList(),
                Stream.concat(warnings.stream(), warned.stream()).distinct().toList(),
                read,
                gene,
                starts,
                percentages);
    }

    public static IntakeFile read(Path folder) {
        return Json.read(folder.resolve(NAME), IntakeFile.class, "check", Migrations.INTAKE);
    }

    public void write(Output out) {
        out.write(NAME, Json.file(this, Migrations.INTAKE));
    }
}
