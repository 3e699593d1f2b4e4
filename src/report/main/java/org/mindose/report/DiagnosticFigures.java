package org.mindose.report;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mindose.evaluation.Evaluation;
import org.mindose.evaluation.OutcomeCheck;
import org.mindose.evaluation.Vpc;
import org.mindose.numerics.CentralInterval;
import org.mindose.numerics.SampleStatistics;

/**
 * Draws the standard pharmacometric diagnostic plots of one outcome under one model: visual predictive checks (VPC),
 * observed against predicted values, and normalised prediction distribution errors (NPDE).
 */
record DiagnosticFigures(String model, OutcomeCheck check) {
    /** A plot shows an evenly spaced sample of at most this many observations. */
    private static final int MAX_POINTS = 1500;

    /** The 97.5% quantile of the standard normal distribution, which the NPDE follow under a true model. */
    private static final double NPDE_LIMIT = 1.96;

    ReportBlock block() {
        ReportBlock block =
                new ReportBlock("Model " + model + ": diagnostics of " + EvaluationText.name(check.outcome()));
        check.vpcs().forEach(vpc -> block.figure(vpc(vpc)));
        return block.figure(
                        observedAgainstPredicted(
                                "observed-individual",
                                "individual",
                                OutcomeCheck.PredictedObservation::individual,
                                "The points should lie near the diagonal. With high shrinkage they do so even under a poor model."))
                .figure(
                        observedAgainstPredicted(
                                "observed-population",
                                "population",
                                OutcomeCheck.PredictedObservation::population,
                                "The population prediction is the median of new patients under the same doses, so the points should scatter evenly around the diagonal."))
                .figure(npde(Vpc.Axis.TIME))
                .figure(npde(Vpc.Axis.DOSE));
    }

    private Figure figure(String table, String title, String caption) {
        return new Figure(
                table, model + ", " + check.outcome(), title + ": " + EvaluationText.name(check.outcome()), caption);
    }

    /** Returns the factor from an outcome's values to the plotted ones, since fractions are shown in percent. */
    private double factor() {
        return Evaluation.isFraction(check.outcome()) ? 100 : 1;
    }

    private String unit() {
        return Evaluation.isFraction(check.outcome()) ? " (%)" : "";
    }

    /** Adds a point for each observation, or a triangle if it is censored. The functions take the row's index. */
    private Figure points(Figure figure, IntToDoubleFunction x, IntToDoubleFunction y) {
        List<Integer> shown = SampleStatistics.thinned(
                IntStream.range(0, check.rows().size()).boxed().toList(), MAX_POINTS);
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
        return axis == Vpc.Axis.TIME ? ReportFormat.DAY_AXIS : ReportFormat.DOSE_AXIS;
    }

    private Figure vpc(Vpc vpc) {
        Figure figure = figure(
                        "vpc-" + vpc.axis().label(),
                        "Prediction-corrected VPC by " + vpc.axis().label(),
                        "Dashed lines are the 10th, 50th and 90th percentiles of the data. Each should stay within the band of its colour, which is its 95% interval in cohorts simulated from the model.")
                .axes(label(vpc.axis()), "prediction-corrected " + check.outcome() + unit())
                .wide();
        double[] binCentres = Series.values(vpc.bins(), Vpc.Bin::middle);
        for (int q = 0; q < Vpc.PERCENTILES.size(); q++) {
            int percentile = q;
            String name = Vpc.PERCENTILES.get(q) + "th percentile";
            Series.Colour colour = Vpc.PERCENTILES.get(q) == 50 ? Series.Colour.ALERT : Series.Colour.SKY;
            List<CentralInterval> bands = vpc.bins().stream()
                    .map(bin -> bin.simulated().get(percentile))
                    .map(band -> factor() == 1 ? band : ReportFormat.toPercent(band))
                    .toList();
            figure.add(Series.of(
                            name + ", model",
                            binCentres.length > 1 ? Series.Mark.BAND : Series.Mark.RANGES,
                            colour,
                            binCentres,
                            bands))
                    .add(Series.of(
                            name + ", data",
                            binCentres.length > 1 ? Series.Mark.DASHED : Series.Mark.POINTS,
                            colour,
                            binCentres,
                            Series.values(
                                    vpc.bins(), bin -> factor() * bin.observed().get(percentile))));
        }
        return points(
                figure, j -> vpc.axis().of(check.rows().get(j).observation()), j -> factor() * vpc.corrected()[j]);
    }

    private Figure observedAgainstPredicted(
            String table, String kind, ToDoubleFunction<OutcomeCheck.PredictedObservation> predicted, String caption) {
        return points(
                figure(table, "Observed against " + kind, caption)
                        .axes(kind + " prediction" + unit(), "observed" + unit())
                        .referenceLine("diagonal", 0, ""),
                j -> factor() * predicted.applyAsDouble(check.rows().get(j)),
                j -> factor() * check.rows().get(j).observation().value());
    }

    private Figure npde(Vpc.Axis axis) {
        return points(
                figure(
                                "npde-" + axis.label(),
                                "NPDE by " + axis.label(),
                                "The points should scatter around 0 with no trend, and 95% of them should lie between the outer lines.")
                        .axes(label(axis), "NPDE")
                        .referenceLine("y", 0, "")
                        .referenceLine("y", NPDE_LIMIT, "")
                        .referenceLine("y", -NPDE_LIMIT, ""),
                j -> axis.of(check.rows().get(j).observation()),
                j -> check.npde().values()[j]);
    }
}
