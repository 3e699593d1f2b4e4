package org.mindose.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.api.Fraction;
import org.mindose.diagnostics.Convergence;
import org.mindose.diagnostics.Estimate;
import org.mindose.diagnostics.Summary;
import org.mindose.dose.Precision;
import org.mindose.fit.Variables;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Sample;
import org.mindose.rank.PredictiveCheck;
import org.mindose.rank.Ranking;

/** The technical notes, whether the model with the most weight fits, and whether the chains mixed. */
record ChecksSection(CohortReport report) {
    private static final double OUTLYING = 3;
    private static final int TRACE_POINTS = 150;
    private static final int TRACES = 3;

    Page.Section section() {
        List<Block.Point> notes = report.cautions().technical();
        return new Page.Section(
                "checks",
                "Technical checks",
                List.of(
                        new Block("")
                                .text(
                                        "This part is for a statistician. Any failed check that bears on a dose is among the warnings at the top."
                                                + (notes.isEmpty()
                                                        ? ""
                                                        : " The notes below concern the choice of model and its criteria."))
                                .notes(notes),
                        fit().fold(true).converged(report.doses().converged()),
                        priors().fold(true),
                        answers().fold(true),
                        chains().fold(true)));
    }

    private Block priors() {
        boolean converged = report.doses().converged();
        Grid table = Grid.of(
                        Words.withKey(
                                "Contraction is the share of the prior's variance that the data removed. Power-scaling is how far the dose moves when the priors' strength is doubled, beside what chance gives. "
                                        + "A dose is the prior's if the first is under 0.5, if the second passes chance by 0.05, or if nobody was treated.",
                                converged),
                        "Dose of",
                        "Contraction",
                        "Power-scaling",
                        "By chance",
                        "Driven by the prior")
                .sorting();
        report.doses()
                .influences()
                .forEach(own -> table.row(
                        own.patient().isEmpty() ? "a new patient, " + Words.clones(own.clones()) : own.patient(),
                        DoubleStream.of(
                                        own.contraction(),
                                        own.scaling().sensitivity(),
                                        own.scaling().noise())
                                .mapToObj(figure -> Grid.Cell.of(Words.mark(Words.fixed(figure, 2), converged), figure))
                                .toList(),
                        own.priorDriven() ? "yes" : "no"));
        return new Block("How much of each dose is the prior?").table(table);
    }

    private Block fit() {
        boolean converged = report.doses().converged();
        PredictiveCheck check = PredictiveCheck.of(report.heaviest(), report.seed());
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
        Block block = new Block("Does model " + report.heaviest().model().name() + ", which has the most weight, fit?")
                .figure(residuals);
        if (!check.residuals().isEmpty()) {
            double inside = Sample.mean(Series.values(
                    check.residuals(), residual -> residual.predicted().covers(residual.observed()) ? 1 : 0));
            block.text(Words.mark(Words.percent(inside), converged)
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
                            converged),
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
                    Words.mark(Words.fixed(100 * r.predicted().median(), 1), converged),
                    Words.mark(Words.fixed(r.standardised(), 1), converged)));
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

    private Block answers() {
        Grid table = Grid.of(
                        "An answer has converged when its R-hat is under 1.01, its ESS is at least 400, and its chance has a Monte Carlo error of at most 1.5 points. R-hat and ESS are the worse of the minimal dose's and the forecast's. The models' weights have a numerical error of their own, which no seed changes.",
                        "Patient",
                        "Chance that the present dose is enough (%)",
                        "Error from the weights (points)",
                        "Error of the median dose (µg/week)",
                        "R-hat",
                        "ESS",
                        "Converged")
                .sorting();
        List<String> ids = report.ids();
        for (int i = 0; i < ids.size(); i++) {
            Precision own = report.doses().precisions().get(i);
            table.row(
                    ids.get(i),
                    Grid.Cell.of(
                            Words.estimate(new Estimate(
                                    100 * own.enough().value(),
                                    100 * own.enough().mcse())),
                            own.enough().value()),
                    Grid.Cell.of(Words.fixed(100 * own.weightsError(), 1), own.weightsError()),
                    Grid.Cell.of(Words.fixed(own.medianMcse(), 1), own.medianMcse()),
                    Grid.Cell.of(Words.fixed(own.rhat(), 3), own.rhat()),
                    Grid.Cell.of(Words.fixed(own.ess(), 0), own.ess()),
                    own.converged() ? "yes" : "NO");
        }
        return new Block("How precise is each answer?").table(table);
    }

    private Block chains() {
        List<Summary> summaries = report.heaviest().summarise(report.workers());
        Grid table = Grid.of(
                "These are of every variable of a fit. A run stops a fit once the answers are precise, which may be before all of them have an R-hat under 1.01 and an ESS of 400.",
                "Model",
                "Sweeps of each chain",
                "Greatest R-hat",
                "Least ESS",
                "Moves accepted",
                "Trajectories that diverged",
                "Every variable converged");
        report.ranking().rows().stream()
                .map(Ranking.Row::fit)
                .forEach(fit -> table.row(
                        fit.model(),
                        fit.sweeps(),
                        Words.fixed(fit.greatestRhat(), 3),
                        Words.fixed(fit.leastEss(), 0),
                        fit.kernels().stream()
                                .filter(rate -> !Double.isNaN(rate.accepted()))
                                .map(rate -> rate.kernel() + " " + Words.percent(rate.accepted()))
                                .collect(Collectors.joining(", ")),
                        Words.percent(fit.diverged()),
                        fit.converged() ? "yes" : "no"));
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
                                "A variable has converged if its dot lies below the level line and to the right of the upright one.")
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
                        defined.stream()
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
                report.heaviest().trace(report.heaviest().variables().names().indexOf(name));
        int step = Math.max(1, chains[0].length / TRACE_POINTS);
        double[] at = IntStream.iterate(0, t -> t < chains[0].length, t -> t + step)
                .asDoubleStream()
                .toArray();
        Figure figure = new Figure(
                        "traces",
                        name,
                        Labels.of(name, report.ids()),
                        (name.equals(Variables.DEVIANCE) ? "The" : "One of the slowest variables (" + name + "): the")
                                + " four chains should overlap, with no drift.")
                .axes("draw", "value");
        IntStream.range(0, chains.length)
                .forEach(c -> figure.add(Series.of(
                        "chain " + (c + 1),
                        Series.Mark.THIN,
                        Series.Colour.DISTINCT.get(c % Series.Colour.DISTINCT.size()),
                        at,
                        Arrays.stream(at).map(t -> chains[c][(int) t]).toArray())));
        return figure;
    }
}
