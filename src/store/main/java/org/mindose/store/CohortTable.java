package org.mindose.store;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.mindose.api.Column;
import org.mindose.api.Measurement;
import org.mindose.api.ObservationModel;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Columns;
import org.mindose.cohort.Covariate;
import org.mindose.cohort.DailyDose;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.notice.Numbers;
import org.mindose.simulate.Design;

/** Writes a cohort as it was understood. Reading it back gives the same cohort. */
public final class CohortTable {
    public static final String NAME = ResultTable.COHORT.file();

    private CohortTable() {}

    public static Csv of(Cohort cohort, List<ObservationModel> observations) {
        return table(cohort.patients(), Columns.measured(observations));
    }

    /** Writes a design in the same plain form, which needs no option to be read. */
    public static Csv of(Design design, List<ObservationModel> observations) {
        return table(design.plans().stream().map(Design.Plan::patient).toList(), Columns.ofDesign(observations));
    }

    private static Csv table(List<Patient> patients, List<Column> measuredColumns) {
        List<String> columns = measuredColumns.stream().map(Column::name).toList();
        Map<String, BiFunction<Patient, Double, Object>> further = further(new Cohort(patients));
        Csv csv = new Csv(ResultTable.COHORT.header(columns, List.copyOf(further.keySet())));
        for (Patient patient : patients) {
            Map<Double, Double> doses = patient.doses().stream().collect(Collectors.toMap(Dose::day, Dose::weekly));
            Map<Double, Measurement> visits =
                    patient.visits().stream().collect(Collectors.toMap(Visit::day, Visit::measurement));
            SortedSet<Double> days = new TreeSet<>(doses.keySet());
            days.addAll(visits.keySet());
            patient.otherDrugs().values().forEach(own -> own.forEach(dose -> days.add(dose.day())));
            for (double day : days) {
                Measurement measured = visits.getOrDefault(day, Measurement.of(Map.of()));
                csv.row(
                        patient.id(),
                        day,
                        doses.getOrDefault(day, Double.NaN),
                        columns.stream()
                                .<Object>map(column -> measured.upperLimits().contains(column)
                                        ? "<" + Numbers.format(measured.get(column))
                                        : measured.values().getOrDefault(column, Double.NaN))
                                .toList(),
                        patient.clonesKnown() ? Patient.label(patient.clones()) : "",
                        further.values().stream()
                                .map(cell -> cell.apply(patient, day))
                                .toList());
            }
        }
        return csv;
    }

    /** Returns the columns that only some cohorts need, each with its cell for a patient and a day. */
    private static Map<String, BiFunction<Patient, Double, Object>> further(Cohort cohort) {
        Map<String, BiFunction<Patient, Double, Object>> columns = new LinkedHashMap<>();
        if (anyDose(cohort, dose -> !dose.product().isEmpty())) {
            columns.put("drug", ofDose(Dose::product));
        }
        if (anyDose(cohort, dose -> dose.interval() != Dose.WEEK)) {
            columns.put("injected_every", ofDose(Dose::interval));
        }
        for (String drug : cohort.otherDrugs()) {
            columns.put(
                    drug,
                    (patient, day) -> on(
                            day,
                            patient.otherDrugs().getOrDefault(drug, List.of()),
                            DailyDose::day,
                            DailyDose::milligrams));
        }
        cohort.patients().stream()
                .limit(1)
                .flatMap(first -> first.covariates().keySet().stream())
                .forEach(name -> columns.put(
                        name,
                        (patient, day) ->
                                cell(requireNonNull(patient.covariates().get(name)))));
        return columns;
    }

    private static boolean anyDose(Cohort cohort, Predicate<Dose> test) {
        return cohort.patients().stream()
                .flatMap(patient -> patient.doses().stream())
                .anyMatch(test);
    }

    private static BiFunction<Patient, Double, Object> ofDose(Function<Dose, Object> part) {
        return (patient, day) -> on(day, patient.doses(), Dose::day, part);
    }

    private static <T> Object on(double day, List<T> changes, ToDoubleFunction<T> time, Function<T, Object> part) {
        return changes.stream()
                .filter(change -> time.applyAsDouble(change) == day)
                .map(part)
                .findFirst()
                .orElse("");
    }

    /** Returns a covariate's value as a cell; as text, a negative number would be guarded. */
    static Object cell(String value) {
        return Covariate.isNumber(value) ? (Object) Numbers.parse(value) : value;
    }
}
