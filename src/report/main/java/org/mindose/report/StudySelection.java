package org.mindose.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mindose.model.Slot;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Sample;
import org.mindose.study.DesignResult;
import org.mindose.study.PatientRanks;

/** How the true model fared under one design, for cohorts, for patients and for each slot. */
record StudySelection(DesignResult result) {
    private static final String UNRANKED = "–";

    List<Block> blocks() {
        Grid rates = Grid.of("Each rate has its 95% Wilson interval.", "What", "Rate");
        result.rates().forEach(rate -> rates.row(rate.what(), Words.rate(rate)));
        boolean single = result.cohorts().size() == 1;
        Block shapes = new Block("True and selected shapes").fold(single);
        Slot.ALL.forEach(slot -> shapes.table(confusion(slot)));
        return List.of(
                new Block("Selection and warnings").table(rates).fold(single),
                shapes,
                new Block("The true model's rank in each cohort")
                        .table(cohorts())
                        .fold(true),
                new Block("Its rank for each patient").table(patients()).fold(true));
    }

    private Grid confusion(Slot slot) {
        List<String> shapes = result.shapes(slot);
        Grid matrix = Grid.of(
                "Cohorts by their true " + slot.label() + " shape (rows) and the selected one (columns).", "", shapes);
        shapes.forEach(truth -> matrix.row(
                truth,
                shapes.stream()
                        .map(selected -> result.confused(slot, truth, selected))
                        .toList()));
        return matrix;
    }

    private Grid cohorts() {
        List<String> criteria = result.criteria();
        Grid table = Grid.of(
                "The screen's criteria rank every model, and the others the fitted ones. " + UNRANKED
                        + ": it was not among them.",
                "True model",
                "Seed",
                "Selected",
                criteria);
        result.cohorts()
                .forEach(cohort -> table.row(
                        cohort.trueModel(),
                        cohort.seed(),
                        cohort.selected(),
                        criteria.stream()
                                .map(criterion -> median(IntStream.of(cohort.rankBy(criterion))))
                                .toList()));
        return table;
    }

    private Grid patients() {
        List<String> criteria = result.patientCriteria();
        Grid table = Grid.of(
                "The median over the cohorts that ranked it, by the patient's own share of each criterion. aic and bic rank every model, and the others the fitted ones. A high rank marks doses and visits that say little about the shapes.",
                "Patient",
                criteria);
        result.patients().stream()
                .collect(Collectors.groupingBy(PatientRanks::patient, LinkedHashMap::new, Collectors.toList()))
                .forEach((patient, own) -> table.row(
                        patient,
                        criteria.stream()
                                .map(criterion -> median(own.stream().mapToInt(ranks -> ranks.by(criterion))))
                                .toList()));
        return table;
    }

    private static String median(IntStream ranks) {
        double[] ranked = ranks.filter(rank -> rank > 0).asDoubleStream().toArray();
        return ranked.length == 0 ? UNRANKED : Numbers.format(Sample.median(ranked));
    }
}
