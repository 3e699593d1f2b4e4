package org.mindose.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.mindose.diagnostics.PosteriorContraction;
import org.mindose.fit.FitVariables;
import org.mindose.numerics.CentralInterval;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;
import org.mindose.population.HierarchicalModel;

/**
 * Compares the prior and the posterior of each population-level variable, in the model with the most weight. The figure
 * shows each posterior as percentiles of its prior, so that all variables share one axis.
 */
record PriorBlock(CohortReport report) {
    private static final int PRIOR_DRAWS = 4000;

    /** The data say very little about a variable if its posterior is wider than this share of its prior's width. */
    static final double UNINFORMED_WIDTH_RATIO = 0.8;

    private static final double WEAKLY_INFORMED_WIDTH_RATIO = 0.5;

    ReportBlock block() {
        FitVariables variables = report.topWeighted().variables();
        RandomGenerator random = Seeds.stream(report.seed(), "priors");
        HierarchicalModel hierarchy = variables.hierarchy();
        List<double[]> prior = Stream.generate(() -> SampleStatistics.concatenate(new double[][] {
                    hierarchy.toDraw(hierarchy.drawFromPrior(random)),
                    variables.noise().drawFromPrior(random)
                }))
                .limit(PRIOR_DRAWS)
                .toList();
        List<String> names = variables.names().subList(0, variables.devianceIndex());
        ReportTable table = ReportTable.of(
                ReportFormat.withConvergenceNote(
                        "Medians and 95% intervals. A variable is only weakly informed by the data if its posterior is more than half as wide as its prior.",
                        report.topWeightedConverged()),
                "Variable",
                "Prior",
                "Posterior",
                "Informed by the data");
        List<CentralInterval> percentiles = new ArrayList<>();
        for (int v = 0; v < names.size(); v++) {
            int variable = v;
            double[] priorDraws = SampleStatistics.sorted(Series.values(prior, draw -> draw[variable]));
            double[] posteriorDraws =
                    SampleStatistics.concatenate(report.topWeighted().trace(v));
            percentiles.add(CentralInterval.of(Arrays.stream(posteriorDraws)
                    .map(value -> 100.0 * SampleStatistics.countBelow(priorDraws, value) / priorDraws.length)
                    .toArray()));
            double ratio = PosteriorContraction.widthRatio(priorDraws, posteriorDraws);
            table.row(
                    VariableLabels.of(names.get(v)),
                    ReportFormat.brief(CentralInterval.of(priorDraws)),
                    ReportFormat.markUnconverged(
                            ReportFormat.brief(CentralInterval.of(posteriorDraws)), report.topWeightedConverged()),
                    howInformed(ratio));
        }
        return new ReportBlock(
                        "Priors and posteriors of model " + variables.model().name())
                .table(table)
                .figure(new Figure(
                                "prior-posterior",
                                "",
                                "Posterior against prior",
                                "The axis shows percentiles of each variable's prior. If a posterior's 95% interval reaches from 2.5 to 97.5, the data did not inform it.")
                        .categories(names, "percentile of the prior")
                        .categoryLabels(names.stream().map(VariableLabels::of).toList())
                        .yRange(0, 100)
                        .wide()
                        .referenceLine("y", 2.5, "")
                        .referenceLine("y", 97.5, "")
                        .add(Series.ranges("posterior", Series.Colour.INK, 0, percentiles)));
    }

    private static String howInformed(double widthRatio) {
        if (widthRatio > UNINFORMED_WIDTH_RATIO) {
            return "hardly";
        }
        return widthRatio > WEAKLY_INFORMED_WIDTH_RATIO ? "weakly" : "yes";
    }
}
