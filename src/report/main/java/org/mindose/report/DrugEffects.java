package org.mindose.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.diagnostics.Contraction;
import org.mindose.dose.Doses;
import org.mindose.fit.Posterior;
import org.mindose.numerics.Interval;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;
import org.mindose.population.Hierarchy;
import org.mindose.population.Hyperparameter;
import org.mindose.rank.Ranking;

/** What the models say of the cohort's products and other drugs. A parameter is about one of those if its name starts with it. */
record DrugEffects(CohortReport report) {
    /** A posterior that is at least this wide against its prior has learned little. */
    private static final double UNINFORMED = 0.8;

    private static final int PRIOR_DRAWS = 2000;

    /** Returns a sentence for each such parameter of the heaviest model that has any. */
    List<Block.Point> findings() {
        List<String> products = report.cohort().products();
        List<String> names = Stream.concat(
                        products.size() > 1 ? products.stream() : Stream.<String>empty(),
                        report.cohort().otherDrugs().stream())
                .toList();
        List<Ranking.Row> rows = Doses.needed(report.ranking());
        return IntStream.range(0, rows.size())
                .boxed()
                .sorted(Comparator.comparingDouble(m -> -rows.get(m).weight()))
                .map(m -> findings(report.fits().get(m), names))
                .filter(points -> !points.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private List<Block.Point> findings(Posterior fit, List<String> names) {
        Hierarchy hierarchy = fit.variables().hierarchy();
        RandomGenerator random = Seeds.stream(report.seed(), "drugs");
        List<Block.Point> points = new ArrayList<>();
        for (int a = 0; a < hierarchy.parameters().size(); a++) {
            Hyperparameter own = hierarchy.parameters().get(a);
            String name = own.name().replaceFirst("^mean_", "");
            if (names.stream().anyMatch(drug -> name.startsWith(drug + "_"))) {
                double[] draws = Sample.join(fit.trace(a));
                double[] before = DoubleStream.generate(() -> own.draw(random))
                        .map(value -> own.logarithm() ? Math.exp(value) : value)
                        .limit(PRIOR_DRAWS)
                        .toArray();

                points.add(Block.Point.of(
                        Tone.PLAIN,
                        Labels.of(name) + ":",
                        Words.brief(Interval.of(draws)) + " under model "
                                + fit.model().name()
                                + (Contraction.widthRatio(before, draws) > UNINFORMED
                                        ? ". These data hardly inform it."
                                        : ".")));
            }
        }
        return points;
    }
}
