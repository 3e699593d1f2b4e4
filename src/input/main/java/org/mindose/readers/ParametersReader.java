package org.mindose.readers;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.api.NoiseParameter;
import org.mindose.api.Parameter;
import org.mindose.cells.Findings;
import org.mindose.cells.NumberReader;
import org.mindose.cells.Row;
import org.mindose.cells.Table;
import org.mindose.cells.TableReader;
import org.mindose.cells.UserFile;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.mapping.ReadingOptions;
import org.mindose.model.Model;
import org.mindose.model.ModelSpace;
import org.mindose.model.NoiseModel;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;

/** Reads patients' parameters for {@code predict}: a table of {@code model,patient,parameter,value}. */
public final class ParametersReader {
    /** A value may exceed its bound by this share of the range, since it may be the bound after rounding. */
    private static final double ROUNDING = 1e-5;

    private ParametersReader() {}

    /** One patient's parameter values under one model, and the values of the noise parameters. */
    public record ReportedPatient(Model model, Patient patient, double[] values, double[] noise) {}

    private record ModelAndPatient(Model model, Patient patient) {}

    public static List<ReportedPatient> read(
            UserFile file,
            ModelSpace space,
            Cohort cohort,
            NoiseModel noise,
            ReadingOptions readingOptions,
            Findings findings) {

        Map<String, Patient> patients =
                cohort.patients().stream().collect(Collectors.toMap(Patient::id, patient -> patient));
        Map<String, Model> models = new HashMap<>();
        Map<ModelAndPatient, Map<String, Double>> given = new LinkedHashMap<>();
        for (Table table : TableReader.of("parameters", "patient", findings).read(file)) {
            table.require("model", "parameter", "value");
            NumberReader numbers = new NumberReader(table, List.of("value"), readingOptions.decimal(), findings);
            for (Row row : table.rows()) {
                try {
                    Model model = models.computeIfAbsent(
                            table.cell(row, "model").text().replaceFirst("[.,]0+$", ""), space::named);
                    Patient patient = PatientRecords.id(table, row, findings)
                            .map(patients::get)
                            .orElseThrow(() -> new BadInputException("the cohort has no such patient."));
                    String name = table.cell(row, "parameter").text().toLowerCase(Locale.ROOT);
                    Map<String, Double> values =
                            given.computeIfAbsent(new ModelAndPatient(model, patient), unused -> new HashMap<>());
                    numbers.ratio(row, "value").ifPresent(value -> put(model, noise, values, name, value));
                } catch (BadInputException refusal) {
                    findings.error(table.place(row) + ": " + refusal.getMessage());
                }
            }
        }
        findings.refuseIfInvalid();
        List<ReportedPatient> cases = given.entrySet().stream()
                .map(entry -> complete(file, entry.getKey(), entry.getValue(), noise, findings))
                .sorted(Comparator.<ReportedPatient, String>comparing(
                                parameters -> parameters.model.name(), ModelSpace.ORDER)
                        .thenComparing(parameters -> parameters.patient.id()))
                .toList();
        if (cases.isEmpty()) {
            findings.error(file.name() + " gives no parameter. Add rows under its header.");
        }
        findings.refuseIfInvalid();
        return cases;
    }

    /** Stores a value, and refuses an unknown name, a value out of range, or a second value that differs. */
    private static void put(Model model, NoiseModel noise, Map<String, Double> values, String name, double value) {
        List<String> names = Stream.concat(
                        IntStream.range(0, model.size()).mapToObj(model::valueName),
                        noise.named(noise.typical()).keySet().stream())
                .toList();
        int index = names.indexOf(name);
        if (index < 0) {
            throw new BadInputException("model " + model.name() + " has no parameter " + Findings.quote(name) + ". "
                    + Names.suggest(name, names));
        }
        if (index < model.parameters().size()) {
            Parameter bounds = model.parameters().get(index);
            double slack = ROUNDING * (bounds.upper() - bounds.lower());
            if (value < bounds.lower() - slack || value > bounds.upper() + slack) {
                throw new BadInputException(name + " must lie in [" + Numbers.format(bounds.lower()) + ", "
                        + Numbers.format(bounds.upper()) + "]. Correct it.");
            }
        } else if (index < model.size() ? value < 0 : isOutsideSupport(noise, name, value)) {
            throw new BadInputException(name + " cannot be " + Numbers.format(value) + ". Correct it.");
        }
        if (!Objects.requireNonNullElse(values.put(name, value), value).equals(value)) {
            throw new BadInputException(name + " has another value in an earlier row. Keep one.");
        }
    }

    private static boolean isOutsideSupport(NoiseModel noise, String name, double value) {
        return noise.estimated().stream()
                .anyMatch(parameter -> parameter.name().equals(name)
                        && Double.isInfinite(parameter.prior().logDensity(value)));
    }

    /**
     * Checks that a patient has every value that their clones need. A missing noise parameter takes its typical value.
     */
    private static ReportedPatient complete(
            UserFile file, ModelAndPatient key, Map<String, Double> given, NoiseModel noise, Findings findings) {
        double[] values = new double[key.model.size()];
        for (int index : key.model.valuesOf(key.patient.clones())) {
            String name = key.model.valueName(index);
            values[index] = given.getOrDefault(name, 0.0);
            if (!given.containsKey(name) || (index >= key.model.parameters().size() && values[index] == 0)) {
                findings.error(file.name() + ", patient " + Findings.quote(key.patient.id()) + ": model "
                        + key.model.name() + " needs " + name
                        + (given.containsKey(name)
                                ? " above 0, since the patient has that clone. Correct it, or the cohort's 'clones' column."
                                : ". Add a row for it."));
            }
        }
        for (NoiseParameter parameter : noise.estimated()) {
            if (!given.containsKey(parameter.name())) {
                findings.note(file.name() + ": where " + parameter.name() + " is not given, it is "
                        + Numbers.format(parameter.typical()) + ".");
            }
        }
        return new ReportedPatient(
                key.model,
                key.patient,
                values,
                noise.estimated().stream()
                        .mapToDouble(parameter -> given.getOrDefault(parameter.name(), parameter.typical()))
                        .toArray());
    }
}
