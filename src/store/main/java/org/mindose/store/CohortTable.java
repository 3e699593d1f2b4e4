package org.mindose.store;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mindose.api.Column;
import org.mindose.api.Measurement;
import org.mindose.api.ObservationModel;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Covariate;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.input.CohortReader;
import org.mindose.input.DesignReader;
import org.mindose.notice.Numbers;
import org.mindose.simulate.Design;

/** Writes a cohort as it was understood. Reading it back gives the same cohort. */
public final class CohortTable {
    public static final String NAME = "cohort.csv";

    private CohortTable() {}

    public static Csv of(Cohort cohort, List<ObservationModel> observations) {
        return table(cohort.patients(), CohortReader.columns(observations));
    }

    /** Writes a design in the same plain form, which needs no option to be read. */
    public static Csv of(Design design, List<ObservationModel> observations) {
        return table(design.plans().stream().map(Design.Plan::patient).toList(), DesignReader.columns(observations));
    }

    private static Csv table(List<Patient> patients, List<Column> measuredColumns) {
        List<String> columns = measuredColumns.stream().map(Column::name).toList();
        Csv csv = new Csv("patient,day,dose," + String.join(",", columns) + ",clones"
                + patients.stream()
                        .limit(1)
                        .flatMap(first -> first.covariates().keySet().stream())
                        .map(name -> "," + name)
                        .collect(Collectors.joining()));
        for (Patient patient : patients) {
            Map<Double, Double> doses = patient.doses().stream().collect(Collectors.toMap(Dose::day, Dose::weekly));
            Map<Double, Measurement> visits =
                    patient.visits().stream().collect(Collectors.toMap(Visit::day, Visit::measurement));
            Stream.concat(doses.keySet().stream(), visits.keySet().stream())
                    .distinct()
                    .sorted()
                    .forEach(day -> {
                        Measurement measured = visits.getOrDefault(day, Measurement.of(Map.of()));
                        List<Object> cells = columns.stream()
                                .<Object>map(column -> measured.upperLimits().contains(column)
                                        ? "<" + Numbers.format(measured.get(column))
                                        : measured.values().getOrDefault(column, Double.NaN))
                                .toList();
                        csv.row(
                                patient.id(),
                                day,
                                doses.getOrDefault(day, Double.NaN),
                                cells,
                                patient.clonesKnown() ? Patient.label(patient.clones()) : "",
                                patient.covariates().values().stream()
                                        .map(CohortTable::cell)
                                        .toList());
                    });
        }
        return csv;
    }

    /** Returns a covariate's value as a cell; as text, a negative number would be guarded. */
    static Object cell(String value) {
        return Covariate.isNumber(value) ? (Object) Numbers.parse(value) : value;
    }
}
