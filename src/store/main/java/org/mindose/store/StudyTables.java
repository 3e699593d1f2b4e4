package org.mindose.store;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mindose.model.Slot;
import org.mindose.study.Accuracy;
import org.mindose.study.CohortScore;
import org.mindose.study.DesignResult;
import org.mindose.study.PatientRanks;

/** The tables of a study that scores synthetic cohorts against their truth. */
public record StudyTables(List<DesignResult> designs) {
    public void write(Output out) {
        out.write(ResultTable.RATES, rates());
        out.write(ResultTable.ACCURACY, accuracy());
        out.write(ResultTable.CONFUSION, confusion());
        out.write(ResultTable.STUDY_COHORTS, cohortTable());
        out.write(ResultTable.STUDY_PATIENTS, patients());
        out.write(ResultTable.RECOVERIES, recoveries());
    }

    private Csv rates() {
        Csv table = ResultTable.RATES.newCsv();
        for (DesignResult result : designs) {
            result.rates()
                    .forEach(rate -> table.row(
                            result.design(),
                            rate.what(),
                            rate.count(),
                            rate.total(),
                            DoseTables.cells(rate.interval())));
        }
        return table;
    }

    private Csv accuracy() {
        Csv table = ResultTable.ACCURACY.newCsv();
        for (DesignResult result : designs) {
            BiConsumer<String, List<Accuracy>> add = (model, rows) -> rows.forEach(row -> table.row(
                    result.design(),
                    model,
                    row.quantity(),
                    row.cohorts(),
                    row.count(),
                    DoseTables.cells(row.error()),
                    DoseTables.cells(row.coverage()),
                    row.width()));
            add.accept("all", result.accuracy());
            result.dosesByModel().forEach(add);
        }
        return table;
    }

    private Csv confusion() {
        Csv table = ResultTable.CONFUSION.newCsv();
        for (DesignResult result : designs) {
            for (Slot slot : Slot.ALL) {
                List<String> shapes = result.shapes(slot);
                shapes.forEach(truth -> shapes.forEach(selected -> table.row(
                        result.design(), slot.label(), truth, selected, result.confused(slot, truth, selected))));
            }
        }
        return table;
    }

    private Csv cohortTable() {
        List<String> criteria = designs.get(0).criteria();
        Csv table = new Csv(ResultTable.STUDY_COHORTS.header(columnNames(criteria)));
        cohorts()
                .forEach(cohort -> table.row(
                        key(cohort),
                        cohort.selected(),
                        cohort.shortlisted(),
                        cohort.fits(),
                        cohort.convergedFits(),
                        rankCells(criteria, cohort::rankBy),
                        cohort.patients().stream()
                                .map(own -> Integer.toString(own.by(PatientRanks.AIC)))
                                .collect(Collectors.joining(" ")),
                        String.join(" ", cohort.warnings())));
        return table;
    }

    private Csv patients() {
        List<String> criteria = designs.get(0).patientCriteria();
        Csv table = new Csv(ResultTable.STUDY_PATIENTS.header(columnNames(criteria)));
        cohorts()
                .forEach(cohort -> cohort.patients()
                        .forEach(own -> table.row(key(cohort), own.patient(), rankCells(criteria, own::by))));
        return table;
    }

    private Csv recoveries() {
        Csv table = ResultTable.RECOVERIES.newCsv();
        cohorts()
                .forEach(cohort -> cohort.recoveries()
                        .forEach(r -> table.row(
                                key(cohort),
                                r.quantity(),
                                r.subject(),
                                r.truth(),
                                r.mean(),
                                r.lower(),
                                r.upper(),
                                r.at())));
        return table;
    }

    private Stream<CohortScore> cohorts() {
        return designs.stream().flatMap(result -> result.cohorts().stream());
    }

    private static List<Object> key(CohortScore cohort) {
        return List.of(cohort.design(), cohort.trueModel(), cohort.seed());
    }

    private static List<String> columnNames(List<String> criteria) {
        return criteria.stream().map(name -> name.replaceAll("[ -]", "_")).toList();
    }

    private static List<String> rankCells(List<String> criteria, ToIntFunction<String> rank) {
        return criteria.stream()
                .mapToInt(rank)
                .mapToObj(place -> place == 0 ? "" : Integer.toString(place))
                .toList();
    }
}
