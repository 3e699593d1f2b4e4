package org.mindose.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mindose.model.ShapeSlot;
import org.mindose.notice.Numbers;
import org.mindose.numerics.SampleStatistics;
import org.mindose.study.CohortScore;
import org.mindose.study.DesignResult;
import org.mindose.study.PatientRanks;

/**
 * Shows how often the true model was selected under one design, and how it ranked in each cohort and for each patient.
 */
record StudySelection(DesignResult result) {
    private static final String UNRANKED = "–";

    List<ReportBlock> blocks() {
        ReportTable rates = ReportTable.of("Each rate has its 95% Wilson interval.", "Event", "Rate");
        result.rates().forEach(rate -> rates.row(rate.label(), ReportFormat.rate(rate)));
        boolean single = result.cohorts().size() == 1;
        ReportBlock shapes = new ReportBlock("True and selected shapes").fold(single);
        ShapeSlot.ALL.forEach(slot -> shapes.table(confusion(slot)));
        return List.of(
                new ReportBlock("Selection and warnings").table(rates).fold(single),
                shapes,
                new ReportBlock("The true model's rank in each cohort")
                        .table(cohorts())
                        .fold(true),
                new ReportBlock("The true model's rank for each patient")
                        .table(patients())
                        .fold(true));
    }

    private ReportTable confusion(ShapeSlot slot) {
        List<String> shapes = result.shapes(slot);
        ReportTable matrix = ReportTable.of(
                "Cohorts by their true " + slot.label() + " shape (rows) and the selected one (columns).", "", shapes);
        for (String truth : shapes) {
            matrix.row(
                    truth,
                    shapes.stream()
                            .map(selected -> result.confusionCount(slot, truth, selected))
                            .toList());
        }
        return matrix;
    }

    private ReportTable cohorts() {
        List<String> criteria = result.criteria();
        ReportTable table = ReportTable.of(
                "The screening criteria rank all models, and the other criteria rank only the fitted ones. " + UNRANKED
                        + " means that the true model was not ranked.",
                "True model",
                "Seed",
                "Selected",
                criteria);
        for (CohortScore cohort : result.cohorts()) {
            List<String> ranks = criteria.stream()
                    .map(criterion -> median(IntStream.of(cohort.rankBy(criterion))))
                    .toList();
            table.row(cohort.trueModel(), cohort.seed(), cohort.selected(), ranks);
        }
        return table;
    }

    private ReportTable patients() {
        List<String> criteria = result.patientCriteria();
        ReportTable table = ReportTable.of(
                "The true model's median rank over the cohorts in which it was ranked, by the patient's contribution to each criterion. aic and bic rank all models, and the others rank only the fitted ones. A large number means that the patient's doses and visits say little about the shapes.",
                "Patient",
                criteria);
        Map<String, List<PatientRanks>> byPatient = result.patients().stream()
                .collect(Collectors.groupingBy(PatientRanks::patient, LinkedHashMap::new, Collectors.toList()));
        for (Map.Entry<String, List<PatientRanks>> patient : byPatient.entrySet()) {
            List<String> medians = new ArrayList<>();
            for (String criterion : criteria) {
                medians.add(median(patient.getValue().stream().mapToInt(ranks -> ranks.rankBy(criterion))));
            }
            table.row(patient.getKey(), medians);
        }
        return table;
    }

    /** Returns the median of some ranks, ignoring each 0, which means that the model was not ranked. */
    private static String median(IntStream ranks) {
        double[] ranked = ranks.filter(rank -> rank > 0).asDoubleStream().toArray();
        return ranked.length == 0 ? UNRANKED : Numbers.format(SampleStatistics.median(ranked));
    }
}
