package org.mindose.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.api.Fraction;
import org.mindose.diagnostics.Convergence;
import org.mindose.diagnostics.Summary;
import org.mindose.fit.Variables;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Interval;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;
import org.mindose.population.Law;
import org.mindose.rank.PredictiveCheck;
import org.mindose.rank.Ranking;

/** Whether the selected model fits, whether its chains mixed, and what the data informed. */
record ChecksSection(CohortReport report) {
    private static final double OUTLYING = 3;
    private static final int TRACE_POINTS = 150;
    private static final int TRACES = 3;

    Page.Section section() {
        return new Page.Section(
                "checks",
                "Checks",
                Stream.of(fit(), chains(), priors())
                        .map(block -> block.converged(report.selectedConverged()))
                        .toList());
    }

    private Block fit() {
        PredictiveCheck check = PredictiveCheck.of(report.selected(), report.seed());
        Figure predicted = new Figure(
                        "observed-predicted",
                        "",
                        "Observed against predicted",
                        "Each dot is one measurement; a good fit stays near the diagonal.")
                .axes("predicted (%)", "observed (%)")
                .rule("diagonal", 0, "");
        Figure residuals = new Figure(
                        "residuals",
                        "",
                        "Residuals",
                        "Each measurement's distance from its prediction; those beyond ±3 carry their patient's name.")
                .axes(Words.DAY_AXIS, "residual (standard deviations)")
                .rule("y", OUTLYING, "")
                .rule("y", -OUTLYING, "");
        for (Fraction fraction : Fraction.values()) {
            List<PredictiveCheck.Residual> own = check.residuals().stream()
                    .filter(residual -> residual.fraction() == fraction)
                    .toList();
            Series.Colour colour = Series.Colour.of(fraction);
            predicted.add(Series.points(
                    Words.name(fraction),
                    colour,
                    own,
                    residual -> 100 * residual.predicted().median(),
                    residual -> 100 * residual.observed()));
            residuals.add(Series.points(
                            Words.name(fraction),
                            colour,
                            own,
                            PredictiveCheck.Residual::day,
                            PredictiveCheck.Residual::standardised)
                    .labelled(own.stream()
                            .map(residual -> Math.abs(residual.standardised()) > OUTLYING ? residual.patient() : "")
                            .toList()));
        }
        Block block = new Block("Does the model fit?").figure(predicted).figure(residuals);
        if (!check.residuals().isEmpty()) {
            double inside = Sample.mean(Series.values(
                    check.residuals(), residual -> residual.predicted().covers(residual.observed()) ? 1 : 0));
            block.text(Words.mark(Words.percent(inside), report.selectedConverged())
                    + " of the measurements lie in their 95% predictive interval.");
        }
        List<PredictiveCheck.Residual> outliers = check.residuals().stream()
                .filter(residual -> Math.abs(residual.standardised()) > OUTLYING)
                .sorted(Comparator.comparingDouble(residual -> -Math.abs(residual.standardised())))
                .limit(15)
                .toList();
        if (!outliers.isEmpty()) {
            Grid table = Grid.of(
                    Words.withKey(
                            "The most outlying visits; check these rows. About 3 in 1,000 measurements lie this far off by chance, and so may one colony of a clone that is nearly gone.",
                            report.selectedConverged()),
                    "Patient",
                    "Day",
                    "Measurement",
                    "Observed (%)",
                    "Predicted (%)",
                    "Residual");
            outliers.forEach(r -> table.row(
                    r.patient(),
                    Numbers.brief(r.day()),
                    Words.name(r.fraction()),
                    Words.fixed(100 * r.observed(), 1),
                    Words.mark(Words.fixed(100 * r.predicted().median(), 1), report.selectedConverged()),
                    Words.mark(Words.fixed(r.standardised(), 1), report.selectedConverged())));
            block.table(table);
        }
        check.scatter()
                .forEach(scatter -> block.figure(new Figure(
                                "predictive-check",
                                scatter.observationModel(),
                                "Predictive check: " + scatter.observationModel(),
                                "Data redrawn from the fit should often lie above the diagonal; here "
                                        + Words.percent(scatter.pValue()) + " do, and under 2% means misfit.")
                        .axes("deviance of the real data", "deviance of redrawn data")
                        .rule("diagonal", 0, "")
                        .add(Series.of(
                                "draws",
                                Series.Mark.POINTS,
                                Series.Colour.GREY,
                                scatter.observed(),
                                scatter.replicated()))));
        return block;
    }

    private Block chains() {
        List<Summary> summaries = report.selected().summarise(report.workers());
        Grid table = Grid.of(
                "A fit has converged when every R-hat is under 1.01 and every ESS is at least 400.",
                "Model",
                "Sweeps of each chain",
                "Greatest R-hat",
                "Least ESS",
                "Converged");
        report.ranking().rows().stream()
                .map(Ranking.Row::fit)
                .forEach(fit -> table.row(
                        fit.model(),
                        fit.sweeps(),
                        Words.fixed(fit.greatestRhat(), 3),
                        Words.fixed(fit.leastEss(), 0),
                        fit.converged() ? "yes" : "NO"));
        List<Summary> defined = summaries.stream()
                .filter(summary -> Double.isFinite(
                        summary.convergence().rhat() + summary.convergence().essTail()))
                .toList();
        Block block = new Block("Did the chains mix?")
                .table(table)
                .figure(new Figure(
                                "convergence",
                                "",
                                "R-hat and ESS of every variable",
                                "Every dot should lie below the level line and to the right of the upright one.")
                        .axes("least of bulk and tail ESS (draws)", "R-hat")
                        .rule("y", Convergence.RHAT_LIMIT, "1.01")
                        .rule("x", Convergence.LEAST_ESS, "400")
                        .add(Series.points(
                                "variables",
                                Series.Colour.GREY,
                                defined,
                                s -> Math.min(
                                        s.convergence().essBulk(),
                                        s.convergence().essTail()),
                                s -> s.convergence().rhat())));
        Stream.concat(
                        Stream.of(Variables.DEVIANCE),
                        summaries.stream()
                                .sorted(Comparator.comparingDouble(
                                        s -> s.convergence().essBulk()))
                                .map(Summary::variable))
                .distinct()
                .limit(1 + TRACES)
                .forEach(name -> block.figure(trace(name)));
        return block;
    }

    private Figure trace(String name) {
        double[][] chains =
                report.selected().trace(report.selected().variables().names().indexOf(name));
        int step = Math.max(1, chains[0].length / TRACE_POINTS);
        double[] at = IntStream.iterate(0, t -> t < chains[0].length, t -> t + step)
                .asDoubleStream()
                .toArray();
        Figure figure = new Figure(
                        "traces",
                        name,
                        "Trace of " + name,
                        (name.equals(Variables.DEVIANCE) ? "The" : "One of the slowest variables: the")
                                + " four chains should overlap, with no drift.")
                .axes("draw", name);
        IntStream.range(0, chains.length)
                .forEach(c -> figure.add(Series.of(
                        "chain " + (c + 1),
                        Series.Mark.THIN,
                        Series.Colour.DISTINCT.get(c % Series.Colour.DISTINCT.size()),
                        at,
                        Arrays.stream(at).map(t -> chains[c][(int) t]).toArray())));
        return figure;
    }

    /** Sets each population variable's posterior beside its prior, on the prior's own scale of quantiles. */
    private Block priors() {
        Variables variables = report.selected().variables();
        RandomGenerator random = Seeds.stream(report.seed(), "priors");
        double[][] prior = new double[4000][variables.names().size()];
        double[] none = new double[report.model().size()];
        for (double[] draw : prior) {
            variables.write(
                    Law.drawFromPrior(report.model().parameters().size(), random),
                    variables.noise().drawFromPrior(random),
                    0,
                    unused -> none,
                    draw);
        }
        List<String> names = variables.names().subList(0, variables.deviance());
        Grid table = Grid.of(
                Words.withKey(
                        "Medians and 95% intervals. Where the posterior is more than half as wide as the prior, the data said little.",
                        report.selectedConverged()),
                "Variable",
                "Prior",
                "Posterior",
                "Informed by the data");
        List<Interval> ranks = new ArrayList<>();
        for (int v = 0; v < names.size(); v++) {
            int variable = v;
            double[] before = Sample.sorted(Series.values(List.of(prior), draw -> draw[variable]));
            double[] after = Sample.join(report.selected().trace(v));
            ranks.add(Interval.of(Arrays.stream(after)
                    .map(value -> 100.0 * Sample.countBelow(before, value) / before.length)
                    .toArray()));
            double ratio = Math.sqrt(Sample.variance(after) / Sample.variance(before));
            table.row(
                    names.get(v),
                    text(Interval.of(before)),
                    Words.mark(text(Interval.of(after)), report.selectedConverged()),
                    ratio > 0.8 ? "hardly" : ratio > 0.5 ? "little" : "yes");
        }
        return new Block("What did the data inform?")
                .table(table)
                .figure(new Figure(
                                "prior-posterior",
                                "",
                                "Posterior against prior",
                                "The prior fills the axis from 2.5 to 97.5; a posterior interval that does too has learned nothing.")
                        .categories(names, "percentile of the prior")
                        .range(0, 100)
                        .wide()
                        .rule("y", 2.5, "")
                        .rule("y", 97.5, "")
                        .add(Series.ranges("posterior", Series.Colour.INK, 0, ranks)));
    }

    private static String text(Interval interval) {
        return Numbers.brief(interval.median()) + " (" + Numbers.brief(interval.lower()) + " to "
                + Numbers.brief(interval.upper()) + ")";
    }
}
