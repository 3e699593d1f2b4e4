package org.mindose.report;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mindose.evaluation.Evaluation;
import org.mindose.evaluation.OutcomeCheck;
import org.mindose.evaluation.Vpc;
import org.mindose.numerics.Interval;
import org.mindose.numerics.Sample;

/** The usual diagnostic plots of one outcome under one model. */
record DiagnosticFigures(String model, OutcomeCheck check) {
    /** A large cohort's plots show an even sample of this many points; the tables have them all. */
    private static final int MOST_POINTS = 1500;

    private static final double BAND = 1.96;

    Block block() {
        Block block = new Block("Model " + model + ": diagnostics of " + EvaluationWords.name(check.outcome()));
        check.vpcs().forEach(vpc -> block.figure(vpc(vpc)));
        return block.figure(against(
                        "observed-individual",
                        "individual",
                        OutcomeCheck.Row::individual,
                        "A good fit stays near the diagonal, although with a high shrinkage any model does."))
                .figure(
                        against(
                                "observed-population",
                                "population",
                                OutcomeCheck.Row::population,
                                "The prediction is the median of new patients under the same doses, so the dots should scatter evenly around the diagonal."))
                .figure(npde(Vpc.Axis.TIME))
                .figure(npde(Vpc.Axis.DOSE));
    }

    private Figure figure(String table, String title, String caption) {
        return new Figure(
                table, model + ", " + check.outcome(), title + ": " + EvaluationWords.name(check.outcome()), caption);
    }

    /** Returns what a value is multiplied by in a figure, where fractions are percentages. */
    private double factor() {
        return Evaluation.isFraction(check.outcome()) ? 100 : 1;
    }

    private String unit() {
        return Evaluation.isFraction(check.outcome()) ? " (%)" : "";
    }

    /** Adds a dot for each observation, and a triangle for each that is under a limit. */
    private Figure points(Figure figure, IntToDoubleFunction x, IntToDoubleFunction y) {
        List<Integer> shown =
                Sample.thinned(IntStream.range(0, check.rows().size()).boxed().toList(), MOST_POINTS);
        for (boolean censored : List.of(false, true)) {
            List<Integer> rows = shown.stream()
                    .filter(j -> check.rows().get(j).observation().censored() == censored)
                    .toList();
            figure.add(Series.of(
                    censored ? "under the limit" : "observed",
                    censored ? Series.Mark.LIMITS : Series.Mark.POINTS,
                    Series.Colour.GREY,
                    Series.values(rows, x::applyAsDouble),
                    Series.values(rows, y::applyAsDouble)));
        }
        return figure;
    }

    private static String label(Vpc.Axis axis) {
        return axis == Vpc.Axis.TIME ? Words.DAY_AXIS : Words.DOSE_AXIS;
    }

    private Figure vpc(Vpc vpc) {
        Figure figure = figure(
                        "vpc-" + vpc.axis().label(),
                        "Prediction-corrected VPC by " + vpc.axis().label(),
                        "Dashed lines are the 10th, 50th and 90th percentiles of the data. Each should stay within the band of its colour, which holds 95% of the cohorts simulated from the model.")
                .axes(label(vpc.axis()), "prediction-corrected " + check.outcome() + unit())
                .wide();
        double[] places = Series.values(vpc.bins(), Vpc.Bin::middle);
        for (int q = 0; q < Vpc.PERCENTILES.size(); q++) {
            int percentile = q;
            String name = Vpc.PERCENTILES.get(q) + "th percentile";
            Series.Colour colour = Vpc.PERCENTILES.get(q) == 50 ? Series.Colour.ALERT : Series.Colour.SKY;
            List<Interval> bands = vpc.bins().stream()
                    .map(bin -> bin.simulated().get(percentile))
                    .map(band -> factor() == 1 ? band : Words.percents(band))
                    .toList();
            figure.add(Series.of(
                            name + ", model",
                            places.length > 1 ? Series.Mark.BAND : Series.Mark.RANGES,
                            colour,
                            places,
                            bands))
                    .add(Series.of(
                            name + ", data",
                            places.length > 1 ? Series.Mark.DASHED : Series.Mark.POINTS,
                            colour,
                            places,
                            Series.values(
                                    vpc.bins(), bin -> factor() * bin.observed().get(percentile))));
        }
        return points(
                figure, j -> vpc.axis().of(check.rows().get(j).observation()), j -> factor() * vpc.corrected()[j]);
    }

    private Figure against(String table, String kind, ToDoubleFunction<OutcomeCheck.Row> predicted, String caption) {
        return points(
                figure(table, "Observed against " + kind, caption)
                        .axes(kind + " prediction" + unit(), "observed" + unit())
                        .rule("diagonal", 0, ""),
                j -> factor() * predicted.applyAsDouble(check.rows().get(j)),
                j -> factor() * check.rows().get(j).observation().value());
    }

    private Figure npde(Vpc.Axis axis) {
        return points(
                figure(
                                "npde-" + axis.label(),
                                "NPDE by " + axis.label(),
                                "The dots should scatter around 0 with no trend, and 95% of them lie between the outer lines.")
                        .axes(label(axis), "NPDE")
                        .rule("y", 0, "")
                        .rule("y", BAND, "")
                        .rule("y", -BAND, ""),
                j -> axis.of(check.rows().get(j).observation()),
                j -> check.npde().values()[j]);
    }
}
