package org.mindose.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mindose.diagnostics.PosteriorContraction;
import org.mindose.dose.CohortDoses;
import org.mindose.fit.Posterior;
import org.mindose.numerics.CentralInterval;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;
import org.mindose.population.HierarchicalModel;
import org.mindose.population.Hyperparameter;
import org.mindose.rank.Ranking;

/**
 * Reports the estimated effects of the cohort's interferon products and other drugs. A parameter belongs to a drug if
 * its name starts with the drug's name and an underscore.
 */
record DrugEffects(CohortReport report) {

    private static final int PRIOR_DRAWS = 2000;

    /** Returns a sentence on each drug parameter, from the model with the most weight among those that have any. */
    List<ReportBlock.Callout> findings() {
        List<String> drugs = new ArrayList<>(report.cohort().otherDrugs());
        if (report.cohort().products().size() > 1) {
            drugs.addAll(report.cohort().products());
        }
        List<Ranking.RankedModel> rows = CohortDoses.neededRows(report.ranking());
        List<Integer> byDescendingWeight = IntStream.range(0, rows.size())
                .boxed()
                .sorted(Comparator.comparingDouble(m -> -rows.get(m).weight()))
                .toList();
        for (int m : byDescendingWeight) {
            List<ReportBlock.Callout> points = findings(report.fits().get(m), drugs);
            if (!points.isEmpty()) {
                return points;
            }
        }
        return List.of();
    }

    private List<ReportBlock.Callout> findings(Posterior fit, List<String> drugs) {
        HierarchicalModel hierarchy = fit.variables().hierarchy();
        RandomGenerator random = Seeds.stream(report.seed(), "drugs");
        List<ReportBlock.Callout> points = new ArrayList<>();
        for (int a = 0; a < hierarchy.parameters().size(); a++) {
            Hyperparameter parameter = hierarchy.parameters().get(a);
            String name = parameter.name().replaceFirst("^mean_", "");
            if (drugs.stream().anyMatch(drug -> name.startsWith(drug + "_"))) {
                double[] draws = SampleStatistics.concatenate(fit.trace(a));
                double[] priorDraws = DoubleStream.generate(() -> parameter.draw(random))
                        .map(value -> parameter.isLogarithm() ? Math.exp(value) : value)
                        .limit(PRIOR_DRAWS)
                        .toArray();

                points.add(ReportBlock.Callout.of(
                        Tone.PLAIN,
                        VariableLabels.of(name) + ":",
                        ReportFormat.brief(CentralInterval.of(draws)) + " under model "
                                + fit.model().name()
                                + (PosteriorContraction.widthRatio(priorDraws, draws)
                                                > PriorBlock.UNINFORMED_WIDTH_RATIO
                                        ? ". These data say little about it."
                                        : ".")));
            }
        }
        return points;
    }
}
