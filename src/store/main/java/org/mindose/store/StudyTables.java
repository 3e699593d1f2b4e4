package org.mindose.store;

import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.mindose.model.ShapeSlot;
import org.mindose.study.Accuracy;
import org.mindose.study.CohortScore;
import org.mindose.study.DesignResult;
import org.mindose.study.PatientRanks;
import org.mindose.study.Proportion;
import org.mindose.study.Recovery;

/** Writes the tables of a simulation study, which compares the analyses of synthetic cohorts with their truth. */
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
            for (Proportion rate : result.rates()) {
                table.row(result.design(), rate.label(), rate.count(), rate.total(), DoseTables.cells(rate.interval()));
            }
        }
        return table;
    }

    private Csv accuracy() {
        Csv table = ResultTable.ACCURACY.newCsv();
        for (DesignResult result : designs) {
            addAccuracy(table, result.design(), "all", result.accuracy());
            result.dosesByModel().forEach((model, rows) -> addAccuracy(table, result.design(), model, rows));
        }
        return table;
    }

    private static void addAccuracy(Csv table, String design, String trueModel, List<Accuracy> rows) {
        for (Accuracy row : rows) {
            table.row(
                    design,
                    trueModel,
                    row.quantity(),
                    row.cohorts(),
                    row.count(),
                    DoseTables.cells(row.error()),
                    DoseTables.cells(row.coverage()),
                    row.width());
        }
    }

    private Csv confusion() {
        Csv table = ResultTable.CONFUSION.newCsv();
        for (DesignResult result : designs) {
            for (ShapeSlot slot : ShapeSlot.ALL) {
                List<String> shapes = result.shapes(slot);
                for (String truth : shapes) {
                    for (String selected : shapes) {
                        table.row(
                                result.design(),
                                slot.label(),
                                truth,
                                selected,
                                result.confusionCount(slot, truth, selected));
                    }
                }
            }
        }
        return table;
    }

    private Csv cohortTable() {
        List<String> criteria = designs.get(0).criteria();
        Csv table = new Csv(ResultTable.STUDY_COHORTS.header(columnNames(criteria)));
        for (CohortScore cohort : cohorts()) {
            String patientRanks = cohort.patients().stream()
                    .map(ranks -> Integer.toString(ranks.rankBy(PatientRanks.AIC)))
                    .collect(Collectors.joining(" "));
            table.row(
                    key(cohort),
                    cohort.selected(),
                    cohort.shortlisted(),
                    cohort.fits(),
                    cohort.convergedFits(),
                    rankCells(criteria, cohort::rankBy),
                    patientRanks,
                    String.join(" ", cohort.warnings()));
        }
        return table;
    }

    private Csv patients() {
        List<String> criteria = designs.get(0).patientCriteria();
        Csv table = new Csv(ResultTable.STUDY_PATIENTS.header(columnNames(criteria)));
        for (CohortScore cohort : cohorts()) {
            for (PatientRanks ranks : cohort.patients()) {
                table.row(key(cohort), ranks.patient(), rankCells(criteria, ranks::rankBy));
            }
        }
        return table;
    }

    private Csv recoveries() {
        Csv table = ResultTable.RECOVERIES.newCsv();
        for (CohortScore cohort : cohorts()) {
            for (Recovery row : cohort.recoveries()) {
                table.row(
                        key(cohort),
                        row.quantity(),
                        row.subject(),
                        row.truth(),
                        row.mean(),
                        row.lower(),
                        row.upper(),
                        row.at());
            }
        }
        return table;
    }

    private List<CohortScore> cohorts() {
        return designs.stream().flatMap(result -> result.cohorts().stream()).toList();
    }

    private static List<Object> key(CohortScore cohort) {
        return List.of(cohort.design(), cohort.trueModel(), cohort.seed());
    }

    private static List<String> columnNames(List<String> criteria) {
        return criteria.stream().map(name -> name.replaceAll("[ -]", "_")).toList();
    }

    /**
     * Returns the true model's rank by each criterion. A rank of 0 means that it was not ranked, and gives an empty
     * cell.
     */
    private static List<String> rankCells(List<String> criteria, ToIntFunction<String> rank) {
        return criteria.stream()
                .mapToInt(rank)
                .mapToObj(place -> place == 0 ? "" : Integer.toString(place))
                .toList();
    }
}
