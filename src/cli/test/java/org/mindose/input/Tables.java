package org.mindose.input;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.Cli;
import org.mindose.api.Constants;
import org.mindose.api.ObservationModel;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;
import org.mindose.notice.Warning;
import org.mindose.plugin.Plugins;
import org.mindose.store.Bundled;
import org.mindose.store.CohortTable;
import org.mindose.table.DateReader;
import org.mindose.table.Findings;
import org.mindose.table.NumberReader;
import org.mindose.table.UserFile;

/** Reads tables as {@code check} does, without loading the plugins each time. */
final class Tables {
    private static final List<ObservationModel> OBSERVATIONS = Plugins.load(
                    List.of(Cli.HOME.resolve("plugins")), Constants.PAPER)
            .observations(List.of("colonies-multinomial", "vaf-gaussian"), Bundled.paperObservations());

    private Tables() {}

    /**
     * What came of reading.
     *
     * @param meaning {@code A DAY:DOSE ... | DAY:VAF ...; B ...} with each change of the weekly dose, or the refusal
     * @param table as {@code check} prints it; empty if it was refused
     * @param said the notes and warnings
     */
    record Outcome(String meaning, String table, String said) {}

    static UserFile file(String name, String text) {
        return new UserFile(name, text.getBytes(StandardCharsets.UTF_8));
    }

    static Outcome read(List<UserFile> files, List<String> options) {
        Hints hints = new Hints(
                option(options, "--columns"),
                option(options, "--dose-unit"),
                Hints.FractionUnit.AUTO,
                option(options, "--time-unit"),
                DateReader.Order.AUTO,
                NumberReader.Decimal.AUTO);
        Findings findings = new Findings();
        try {
            Cohort cohort = new CohortReader(OBSERVATIONS, hints, 180, findings).read(files);
            return new Outcome(
                    meaning(cohort.patients()),
                    CohortTable.of(cohort, OBSERVATIONS).toString(),
                    Stream.concat(
                                    findings.assumptions().stream(),
                                    findings.warnings().stream().map(Warning::text))
                            .collect(Collectors.joining("\n")));
        } catch (Refusal refusal) {
            return new Outcome("refused: " + refusal.getMessage(), "", "");
        }
    }

    private static String option(List<String> options, String name) {
        return IntStream.range(1, options.size())
                .filter(i -> options.get(i - 1).equals(name))
                .mapToObj(options::get)
                .collect(Collectors.joining(","));
    }

    static String meaning(List<Patient> patients) {
        return patients.stream().map(Tables::meaning).collect(Collectors.joining("; "));
    }

    private static String meaning(Patient patient) {
        List<String> words = new ArrayList<>(List.of(patient.id()));
        double last = 0;
        for (Dose dose : patient.doses()) {
            if (dose.weekly() != last) {
                words.add(Numbers.format(dose.day()) + ":" + Numbers.format(dose.weekly()));
            }
            last = dose.weekly();
        }
        words.add("|");
        patient.visits()
                .forEach(visit -> words.add(Numbers.format(visit.day()) + ":"
                        + (visit.measurement().upperLimits().isEmpty() ? "" : "<")
                        + Numbers.format(visit.measurement().get("vaf"))));
        return String.join(" ", words);
    }
}
