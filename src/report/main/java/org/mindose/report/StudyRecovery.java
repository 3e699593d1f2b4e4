package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.mindose.numerics.SampleStatistics;
import org.mindose.study.Accuracy;
import org.mindose.study.DesignResult;
import org.mindose.study.Recovery;

/** Compares the estimates with the true values under one design of a simulation study. */
record StudyRecovery(DesignResult result) {
    /** A figure shows an evenly spaced sample of at most this many estimates. */
    private static final int MAX_POINTS = 600;
    /** Up to this many points are drawn with their intervals. */
    private static final int MAX_POINTS_WITH_INTERVALS = 40;

    private static final List<String> MEASURES =
            List.of("Count", "Median error", "Coverage of 95% intervals", "Median width");

    List<ReportBlock> blocks() {
        Map<QuantityKind, List<Accuracy>> byKind = result.accuracy().stream()
                .collect(Collectors.groupingBy(
                        row -> QuantityKind.of(row.quantity()), TreeMap::new, Collectors.toList()));
        List<ReportBlock> blocks = new ArrayList<>();
        byKind.forEach((kind, rows) -> blocks.add(block(kind, rows)));
        return blocks;
    }

    private ReportBlock block(QuantityKind kind, List<Accuracy> rows) {
        ReportBlock block = new ReportBlock(kind.title())
                .text(kind.meaning())
                .fold(result.cohorts().size() > 1 && kind.isDetail());
        if (kind == QuantityKind.DOSES) {
            ReportTable table = ReportTable.of("For each true model, in µg/week.", "True model", "Estimate", MEASURES);
            for (Map.Entry<String, List<Accuracy>> model : result.dosesByModel().entrySet()) {
                QuantityKind.doses(model.getValue())
                        .forEach(row -> table.row(
                                model.getKey(), QuantityKind.estimateName(row.quantity()), ReportFormat.accuracy(row)));
            }
            block.table(table);
        } else {
            ReportTable table = ReportTable.of(
                    "The error of the posterior mean, with 95% confidence intervals."
                            + (result.cohorts().size() > 1
                                    ? ""
                                    : " These are too narrow, because the errors within one cohort are correlated."),
                    "Quantity",
                    MEASURES);
            rows.forEach(row -> table.row(row.quantity(), ReportFormat.accuracy(row)));
            block.table(table);
        }
        rows.forEach(row -> block.figure(figure(row.quantity())));
        return block;
    }

    private Figure figure(String quantity) {
        List<Recovery> all = result.recoveries(quantity)
                .filter(recovery -> !Double.isNaN(recovery.covered()))
                .filter(recovery -> !recovery.subject().isEmpty() || !Double.isNaN(recovery.at()))
                .toList();
        List<Recovery> points = SampleStatistics.thinned(all, MAX_POINTS);
        Series.Colour colour = Series.Colour.ofName(quantity);
        double[] truths = Series.values(points, recovery -> Math.min(recovery.cap(), recovery.truth()));
        String caption;
        Series estimates;
        if (points.size() <= MAX_POINTS_WITH_INTERVALS) {
            caption = "Estimates with their 95% intervals";
            estimates = Series.of(
                    "patients",
                    Series.Mark.RANGES,
                    colour,
                    truths,
                    points.stream().map(Recovery::capped).toList());
        } else {
            caption = points.size() < all.size()
                    ? points.size() + " of " + all.size() + " estimates"
                    : "Each point is one estimate";
            estimates =
                    Series.of("patients", Series.Mark.POINTS, colour, truths, Series.values(points, Recovery::mean));
        }
        return new Figure(
                        "recovery",
                        result.design() + " " + quantity,
                        quantity,
                        caption + ". An exact estimate lies on the diagonal.")
                .axes(Recovery.isDose(quantity) ? "true " + ReportFormat.DOSE_AXIS : "true value", "posterior mean")
                .referenceLine("diagonal", 0, "")
                .add(estimates);
    }
}
