package org.mindose.report;

import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.mindose.numerics.Sample;
import org.mindose.study.Accuracy;
import org.mindose.study.DesignResult;
import org.mindose.study.Recovery;

/** The estimates against their truth under one design. */
record StudyRecovery(DesignResult result) {
    private static final int MOST_POINTS = 600;
    /** Up to this many points are drawn with their intervals. */
    private static final int MOST_RANGES = 40;

    private static final List<String> MEASURES =
            List.of("Count", "Median error", "95% intervals that cover", "Median width");

    List<Block> blocks() {
        return result.accuracy().stream()
                .collect(Collectors.groupingBy(row -> Quantities.of(row.quantity()), TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(entry -> block(entry.getKey(), entry.getValue()))
                .toList();
    }

    private Block block(Quantities kind, List<Accuracy> rows) {
        Block block = new Block(kind.title())
                .text(kind.meaning())
                .fold(result.cohorts().size() > 1 && kind.isDetail());
        if (kind == Quantities.DOSES) {
            Grid table = Grid.of("For each true model, in µg/week.", "True model", "Estimate", MEASURES);
            result.dosesByModel()
                    .forEach((model, own) -> Quantities.doses(own)
                            .forEach(
                                    row -> table.row(model, Quantities.estimate(row.quantity()), Words.accuracy(row))));
            block.table(table);
        } else {
            Grid table = Grid.of(
                    "The posterior mean against the truth, with 95% limits."
                            + (result.cohorts().size() > 1
                                    ? ""
                                    : " They are too narrow, since the estimates of one cohort share their errors."),
                    "Quantity",
                    MEASURES);
            rows.forEach(row -> table.row(row.quantity(), Words.accuracy(row)));
            block.table(table);
        }
        rows.forEach(row -> block.figure(figure(row.quantity())));
        return block;
    }

    Figure figure(String quantity) {
        List<Recovery> all = result.recoveries(quantity)
                .filter(r -> !Double.isNaN(r.covered()))
                .filter(r -> !r.subject().isEmpty() || !Double.isNaN(r.at()))
                .toList();
        List<Recovery> points = Sample.thinned(all, MOST_POINTS);
        boolean ranges = points.size() <= MOST_RANGES;
        String caption = (ranges
                        ? "Estimates with their 95% intervals"
                        : points.size() < all.size()
                                ? points.size() + " of " + all.size() + " estimates"
                                : "Each dot is one estimate")
                + "; perfect recovery lies on the diagonal.";
        Series.Colour colour = Series.Colour.ofName(quantity);
        double[] truths = Series.values(points, r -> Math.min(r.cap(), r.truth()));
        return new Figure("recovery", result.design() + " " + quantity, quantity, caption)
                .axes(Recovery.isDose(quantity) ? "true " + Words.DOSE_AXIS : "true value", "posterior mean")
                .rule("diagonal", 0, "")
                .add(
                        ranges
                                ? Series.of(
                                        "patients",
                                        Series.Mark.RANGES,
                                        colour,
                                        truths,
                                        points.stream().map(Recovery::capped).toList())
                                : Series.of(
                                        "patients",
                                        Series.Mark.POINTS,
                                        colour,
                                        truths,
                                        Series.values(points, Recovery::mean)));
    }
}
