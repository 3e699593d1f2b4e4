package org.mindose.readers;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mindose.api.ObservationModel;
import org.mindose.cells.DateReader;
import org.mindose.cells.Findings;
import org.mindose.cells.NumberReader;
import org.mindose.cells.UserFile;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.DailyDose;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.mapping.ReadingOptions;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Numbers;
import org.mindose.plugins.GaussianVaf;
import org.mindose.plugins.MultinomialColonies;
import org.mindose.store.CohortTable;

/** Reads tables as {@code check} does. */
final class Tables {
    private static final List<ObservationModel> OBSERVATIONS = List.of(new MultinomialColonies(), new GaussianVaf());

    private Tables() {}

    /**
     * The result of reading some files.
     *
     * @param meaning {@code A DAY:DOSE ... | DAY:VAF ...; B ...} with each change of the weekly dose, or the refusal
     * @param drugs {@code A DAY:PRODUCT/INTERVAL ... DRUG DAY:MG ...; B ...} with each change
     * @param table as {@code check} prints it; empty if it was refused
     * @param messages the notes and warnings
     * @param mapping as {@code check} writes it
     */
    record Outcome(String meaning, String drugs, String table, String messages, String mapping) {}

    static UserFile file(String name, String text) {
        return new UserFile(name, text.getBytes(StandardCharsets.UTF_8));
    }

    static Outcome read(List<UserFile> files, List<String> options) {
        return read(files, options, null);
    }

    static Outcome read(List<UserFile> files, List<String> options, @Nullable Path mapping) {
        String gene = option(options, "--gene");
        ReadingOptions hints = new ReadingOptions(
                option(options, "--columns"),
                option(options, "--dose-unit"),
                ReadingOptions.FractionUnit.AUTO,
                option(options, "--time-unit"),
                DateReader.DateOrder.AUTO,
                NumberReader.DecimalMark.AUTO,
                mapping,
                gene.isEmpty() ? ReadingOptions.Gene.JAK2 : ReadingOptions.Gene.valueOf(gene));
        Findings findings = new Findings();
        CohortReader reader = new CohortReader(OBSERVATIONS, hints, 180, findings);
        try {
            Cohort cohort = reader.read(files);
            return new Outcome(
                    meaning(cohort.patients()),
                    cohort.patients().stream().map(Tables::drugs).collect(Collectors.joining("; ")),
                    CohortTable.of(cohort, OBSERVATIONS).toString(),
                    Stream.concat(
                                    findings.notes().stream(),
                                    findings.warnings().stream().map(warning -> "Warning: " + warning.text()))
                            .collect(Collectors.joining("\n")),
                    reader.mapping());
        } catch (BadInputException refusal) {
            return new Outcome(
                    "refused: " + refusal.getMessage(),
                    "",
                    "",
                    "",
                    refusal instanceof MappingRefusal open ? open.mapping() : "");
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
        words.addAll(changes(patient.doses(), Dose::day, dose -> Numbers.format(dose.weekly(), 8), "0"));
        words.add("|");
        patient.visits()
                .forEach(visit -> words.add(Numbers.format(visit.day()) + ":"
                        + (visit.measurement().upperLimits().isEmpty() ? "" : "<")
                        + Numbers.format(visit.measurement().get("vaf"))));
        return String.join(" ", words);
    }

    private static String drugs(Patient patient) {
        List<String> words = new ArrayList<>(List.of(patient.id()));
        words.addAll(changes(
                patient.doses(), Dose::day, dose -> dose.product() + "/" + Numbers.brief(dose.interval()), "/7"));
        patient.otherDrugs().forEach((drug, doses) -> {
            words.add(drug);
            words.addAll(changes(doses, DailyDose::day, dose -> Numbers.format(dose.milligrams()), "0"));
        });
        return String.join(" ", words);
    }

    /** Returns "DAY:VALUE" for each dose whose value differs from the one before, starting from an initial value. */
    private static <T> List<String> changes(
            List<T> doses, ToDoubleFunction<T> day, Function<T, String> value, String initial) {
        List<String> changes = new ArrayList<>();
        String previous = initial;
        for (T dose : doses) {
            String current = value.apply(dose);
            if (!current.equals(previous)) {
                changes.add(Numbers.format(day.applyAsDouble(dose)) + ":" + current);
            }
            previous = current;
        }
        return changes;
    }
}
