package org.mindose.store;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.mindose.api.Column;
import org.mindose.api.Measurement;
import org.mindose.api.ObservationModel;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Covariate;
import org.mindose.cohort.DailyDose;
import org.mindose.cohort.Dose;
import org.mindose.cohort.ObservationColumns;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.notice.Numbers;
import org.mindose.simulate.Design;

/**
 * Writes a cohort as it was understood, in plain columns. Reading the table back gives the same cohort. Stored results
 * identify their cohort by a checksum of this text, so its bytes must not change; see {@link Provenance#checksum}.
 */
public final class CohortTable {
    public static final String NAME = ResultTable.COHORT.file();

    /** Gives a column's cell for a patient and a day. */
    private interface CellSource {
        Object cell(Patient patient, double day);
    }

    private CohortTable() {}

    public static Csv of(Cohort cohort, List<ObservationModel> observations) {
        return table(cohort.patients(), ObservationColumns.measured(observations));
    }

    /** Returns a study design in the same form, which can be read without any option. */
    public static Csv of(Design design, List<ObservationModel> observations) {
        return table(
                design.schedules().stream().map(Design.PatientSchedule::patient).toList(),
                ObservationColumns.ofDesign(observations));
    }

    private static Csv table(List<Patient> patients, List<Column> measuredColumns) {
        List<String> columns = measuredColumns.stream().map(Column::name).toList();
        Map<String, CellSource> optionalColumns = optionalColumns(new Cohort(patients));
        Csv csv = new Csv(ResultTable.COHORT.header(columns, List.copyOf(optionalColumns.keySet())));
        for (Patient patient : patients) {
            Map<Double, Double> doses = patient.doses().stream().collect(Collectors.toMap(Dose::day, Dose::weekly));
            Map<Double, Measurement> visits =
                    patient.visits().stream().collect(Collectors.toMap(Visit::day, Visit::measurement));
            SortedSet<Double> days = new TreeSet<>(doses.keySet());
            days.addAll(visits.keySet());
            for (List<DailyDose> changes : patient.otherDrugs().values()) {
                changes.forEach(dose -> days.add(dose.day()));
            }
            for (double day : days) {
                Measurement measured = visits.getOrDefault(day, Measurement.of(Map.of()));
                csv.row(
                        patient.id(),
                        day,
                        doses.getOrDefault(day, Double.NaN),
                        columns.stream()
                                .map(column -> measuredCell(measured, column))
                                .toList(),
                        patient.clonesKnown() ? Patient.label(patient.clones()) : "",
                        optionalColumns.values().stream()
                                .map(source -> source.cell(patient, day))
                                .toList());
            }
        }
        return csv;
    }

    private static Object measuredCell(Measurement measured, String column) {
        if (measured.upperLimits().contains(column)) {
            return "<" + Numbers.format(measured.get(column));
        }
        return measured.values().getOrDefault(column, Double.NaN);
    }

    /** Returns the columns that only some cohorts need: the product, the interval, other drugs and covariates. */
    private static Map<String, CellSource> optionalColumns(Cohort cohort) {
        Map<String, CellSource> columns = new LinkedHashMap<>();
        if (anyDose(cohort, dose -> !dose.product().isEmpty())) {
            columns.put("drug", (patient, day) -> cellOn(day, patient.doses(), Dose::day, Dose::product));
        }
        if (anyDose(cohort, dose -> dose.interval() != Dose.WEEK)) {
            columns.put("injected_every", (patient, day) -> cellOn(day, patient.doses(), Dose::day, Dose::interval));
        }
        for (String drug : cohort.otherDrugs()) {
            columns.put(drug, (patient, day) -> {
                List<DailyDose> changes = patient.otherDrugs().getOrDefault(drug, List.of());
                return cellOn(day, changes, DailyDose::day, DailyDose::milligrams);
            });
        }
        if (!cohort.patients().isEmpty()) {
            for (String name : cohort.patients().get(0).covariates().keySet()) {
                columns.put(
                        name,
                        (patient, day) ->
                                cell(requireNonNull(patient.covariates().get(name))));
            }
        }
        return columns;
    }

    private static boolean anyDose(Cohort cohort, Predicate<Dose> test) {
        return cohort.patients().stream()
                .flatMap(patient -> patient.doses().stream())
                .anyMatch(test);
    }

    /** Returns a field of the dose change that falls on a day, or an empty cell if none does. */
    private static <T> Object cellOn(
            double day, List<T> changes, ToDoubleFunction<T> dayOf, Function<T, Object> field) {
        for (T change : changes) {
            if (dayOf.applyAsDouble(change) == day) {
                return field.apply(change);
            }
        }
        return "";
    }

    /**
     * Returns a covariate's value as a cell. A number is parsed, because {@link Csv} would escape text that starts with
     * a minus sign.
     */
    static Object cell(String value) {
        return Covariate.isNumber(value) ? (Object) Numbers.parse(value) : value;
    }
}
