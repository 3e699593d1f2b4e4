package org.mindose.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.mindose.diagnostics.Contraction;
import org.mindose.fit.Variables;
import org.mindose.numerics.Interval;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;
import org.mindose.population.Hierarchy;

/** Each population variable of the model with the most weight beside its prior, on the prior's own scale of quantiles. */
record PriorBlock(CohortReport report) {
    Block block() {
        Variables variables = report.heaviest().variables();
        RandomGenerator random = Seeds.stream(report.seed(), "priors");
        Hierarchy hierarchy = variables.hierarchy();
        List<double[]> prior = Stream.generate(() -> Sample.join(new double[][] {
                    hierarchy.toDraw(hierarchy.drawFromPrior(random)),
                    variables.noise().drawFromPrior(random)
                }))
                .limit(4000)
                .toList();
        List<String> names = variables.names().subList(0, variables.deviance());
        Grid table = Grid.of(
                Words.withKey(
                        "Medians and 95% intervals. Where the posterior is more than half as wide as the prior, the data said little.",
                        report.heaviestConverged()),
                "Variable",
                "Prior",
                "Posterior",
                "Informed by the data");
        List<Interval> ranks = new ArrayList<>();
        for (int v = 0; v < names.size(); v++) {
            int variable = v;
            double[] before = Sample.sorted(Series.values(prior, draw -> draw[variable]));
            double[] after = Sample.join(report.heaviest().trace(v));
            ranks.add(Interval.of(Arrays.stream(after)
                    .map(value -> 100.0 * Sample.countBelow(before, value) / before.length)
                    .toArray()));
            double ratio = Contraction.widthRatio(before, after);
            table.row(
                    Labels.of(names.get(v)),
                    Words.brief(Interval.of(before)),
                    Words.mark(Words.brief(Interval.of(after)), report.heaviestConverged()),
                    ratio > 0.8 ? "hardly" : ratio > 0.5 ? "little" : "yes");
        }
        return new Block(
                        "What did the data inform in model " + variables.model().name() + "?")
                .table(table)
                .figure(new Figure(
                                "prior-posterior",
                                "",
                                "Posterior against prior",
                                "The prior fills the axis from 2.5 to 97.5; a posterior interval that does too has learned nothing.")
                        .categories(names, "percentile of the prior")
                        .shownAs(names.stream().map(Labels::of).toList())
                        .range(0, 100)
                        .wide()
                        .rule("y", 2.5, "")
                        .rule("y", 97.5, "")
                        .add(Series.ranges("posterior", Series.Colour.INK, 0, ranks)));
    }
}
