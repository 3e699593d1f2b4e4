package org.mindose.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mindose.api.Fraction;
import org.mindose.diagnostics.ConvergenceDiagnostics;
import org.mindose.diagnostics.MonteCarloEstimate;
import org.mindose.diagnostics.PosteriorSummary;
import org.mindose.dose.AnswerPrecision;
import org.mindose.dose.PriorInfluence;
import org.mindose.fit.FitVariables;
import org.mindose.notice.Numbers;
import org.mindose.numerics.SampleStatistics;
import org.mindose.rank.PredictiveCheck;
import org.mindose.rank.Ranking;

/** Builds the technical checks: goodness of fit, prior sensitivity, Monte Carlo error and MCMC convergence. */
record ChecksSection(CohortReport report) {
    /** A measurement is an outlier if its standardised residual exceeds this in absolute value. */
    private static final double OUTLIER_THRESHOLD = 3;

    private static final int MAX_OUTLIERS_LISTED = 15;

    /** A trace plot is thinned to about this many draws per chain. */
    private static final int TRACE_POINTS = 150;

    /** Besides the deviance, this many variables with the lowest bulk ESS get a trace plot. */
    private static final int SLOWEST_TRACES = 3;

    Page.ReportSection section() {
        List<ReportBlock.Callout> notes = report.warnings().technical();
        return new Page.ReportSection(
                "checks",
                "Technical checks",
                List.of(
                        new ReportBlock("")
                                .text(
                                        "This part is for a statistician. Any failed check that affects a patient's dose is also among the warnings at the top.")
                                .notes(notes),
                        goodnessOfFit().fold(true).converged(report.doses().converged()),
                        priorSensitivity().fold(true),
                        monteCarloErrors().fold(true),
                        convergence().fold(true)));
    }

    private ReportBlock priorSensitivity() {
        boolean converged = report.doses().converged();
        ReportTable table = ReportTable.of(
                        ReportFormat.withConvergenceNote(
                                "Posterior contraction is the proportion of the prior variance that the data removed. Power-scaling sensitivity is the shift in the dose's posterior (cumulative Jensen-Shannon distance) per doubling of the priors' exponent, and its noise level is the value expected from Monte Carlo error alone. "
                                        + "A dose is prior-driven if the contraction is under 0.5, if the sensitivity exceeds its noise level by 0.05, or if no patient was treated.",
                                converged),
                        "Minimal dose of",
                        "Contraction",
                        "Power-scaling sensitivity",
                        "Noise level",
                        "Prior-driven")
                .asSortable();
        for (PriorInfluence influence : report.doses().influences()) {
            table.row(
                    influence.patient().isEmpty()
                            ? "a new patient, " + ReportFormat.clones(influence.clones())
                            : influence.patient(),
                    twoDecimals(influence.contraction(), converged),
                    twoDecimals(influence.scaling().sensitivity(), converged),
                    twoDecimals(influence.scaling().noise(), converged),
                    influence.priorDriven() ? "yes" : "no");
        }
        return new ReportBlock("Prior sensitivity of the minimal doses").table(table);
    }

    private static ReportTable.TableCell twoDecimals(double value, boolean converged) {
        return ReportTable.TableCell.of(ReportFormat.markUnconverged(ReportFormat.fixed(value, 2), converged), value);
    }

    private ReportBlock goodnessOfFit() {
        boolean converged = report.doses().converged();
        PredictiveCheck check = PredictiveCheck.of(report.topWeighted(), report.seed());
        ReportBlock block = new ReportBlock("Goodness of fit of model "
                        + report.topWeighted().model().name() + ", which has the most weight")
                .figure(residualPlot(check));
        if (!check.residuals().isEmpty()) {
            double coverage = SampleStatistics.mean(Series.values(
                    check.residuals(), residual -> residual.predicted().covers(residual.observed()) ? 1 : 0));
            block.text(ReportFormat.markUnconverged(ReportFormat.percent(coverage), converged)
                    + " of the measurements lie in their 95% predictive interval.");
        }
        List<PredictiveCheck.Residual> outliers = check.residuals().stream()
                .filter(ChecksSection::isOutlier)
                .sorted(Comparator.comparingDouble(residual -> -Math.abs(residual.standardised())))
                .limit(MAX_OUTLIERS_LISTED)
                .toList();
        if (!outliers.isEmpty()) {
            block.table(outlierTable(outliers, converged));
        }
        for (var scatter : check.deviances()) {
            String caption = "The posterior predictive p-value is the proportion of points above the diagonal: "
                    + ReportFormat.percent(scatter.pValue()) + ". A value under 2% indicates misfit.";
            String title = "Predictive check: " + scatter.observationModel();
            block.figure(new Figure("predictive-check", scatter.observationModel(), title, caption)
                    .axes("deviance of the observed data", "deviance of replicated data")
                    .referenceLine("diagonal", 0, "")
                    .add(Series.of(
                            "draws",
                            Series.Mark.POINTS,
                            Series.Colour.GREY,
                            scatter.observed(),
                            scatter.replicated())));
        }
        return block;
    }

    private static boolean isOutlier(PredictiveCheck.Residual residual) {
        return Math.abs(residual.standardised()) > OUTLIER_THRESHOLD;
    }

    private static Figure residualPlot(PredictiveCheck check) {
        Figure figure = new Figure(
                        "residuals",
                        "",
                        "Residuals",
                        "The standardised residual of each measurement. Those beyond ±3 are labelled with the patient.")
                .axes(ReportFormat.DAY_AXIS, "residual (standard deviations)")
                .referenceLine("y", OUTLIER_THRESHOLD, "")
                .referenceLine("y", -OUTLIER_THRESHOLD, "");
        for (Fraction fraction : Fraction.values()) {
            List<PredictiveCheck.Residual> residuals = check.residuals().stream()
                    .filter(residual -> residual.fraction() == fraction)
                    .toList();
            List<String> labels = residuals.stream()
                    .map(residual -> isOutlier(residual) ? residual.patient() : "")
                    .toList();
            figure.add(Series.points(
                            ReportFormat.name(fraction),
                            Series.Colour.of(fraction),
                            residuals,
                            PredictiveCheck.Residual::day,
                            PredictiveCheck.Residual::standardised)
                    .labelled(labels));
        }
        return figure;
    }

    private static ReportTable outlierTable(List<PredictiveCheck.Residual> outliers, boolean converged) {
        ReportTable table = ReportTable.of(
                ReportFormat.withConvergenceNote(
                        "The largest outliers: check these rows of your table. About 3 in 1,000 correct measurements have a residual beyond ±3, and a single colony of a nearly extinct clone can also produce one.",
                        converged),
                "Patient",
                "Day",
                "Measurement",
                "Observed (%)",
                "Predicted (%)",
                "Residual");
        for (PredictiveCheck.Residual outlier : outliers) {
            table.row(
                    outlier.patient(),
                    Numbers.brief(outlier.day()),
                    ReportFormat.name(outlier.fraction()),
                    ReportFormat.fixed(100 * outlier.observed(), 1),
                    ReportFormat.markUnconverged(
                            ReportFormat.fixed(100 * outlier.predicted().median(), 1), converged),
                    ReportFormat.markUnconverged(ReportFormat.fixed(outlier.standardised(), 1), converged));
        }
        return table;
    }

    private ReportBlock monteCarloErrors() {
        ReportTable table = ReportTable.of(
                        "A patient's answer has converged when its R-hat is under 1.01, its effective sample size (ESS) is at least 400, and the Monte Carlo error of the probability is at most 1.5 percentage points. R-hat and ESS are the worse of the values for the minimal dose and for the forecast. The model weights add a numerical error that does not depend on the seed.",
                        "Patient",
                        "Probability that the present dose is sufficient (%) ± Monte Carlo error",
                        "Error due to the model weights (percentage points)",
                        "Monte Carlo error of the median dose (µg/week)",
                        "R-hat",
                        "ESS",
                        "Converged")
                .asSortable();
        List<String> ids = report.ids();
        for (int i = 0; i < ids.size(); i++) {
            AnswerPrecision precision = report.doses().precisions().get(i);
            table.row(
                    ids.get(i),
                    ReportTable.TableCell.of(
                            ReportFormat.estimate(new MonteCarloEstimate(
                                    100 * precision.enough().value(),
                                    100 * precision.enough().mcse())),
                            precision.enough().value()),
                    ReportTable.TableCell.of(
                            ReportFormat.fixed(100 * precision.weightsError(), 1), precision.weightsError()),
                    ReportTable.TableCell.of(ReportFormat.fixed(precision.medianMcse(), 1), precision.medianMcse()),
                    ReportTable.TableCell.of(ReportFormat.fixed(precision.rhat(), 3), precision.rhat()),
                    ReportTable.TableCell.of(ReportFormat.fixed(precision.ess(), 0), precision.ess()),
                    precision.converged() ? "yes" : "NO");
        }
        return new ReportBlock("Monte Carlo error of each patient's answer").table(table);
    }

    private ReportBlock convergence() {
        List<PosteriorSummary> summaries = report.topWeighted().summarise(report.workers());
        ReportTable table = ReportTable.of(
                "Diagnostics over all variables of each fit. Sampling stops once the patients' answers have converged, which may be before every variable has an R-hat under 1.01 and an ESS of 400.",
                "Model",
                "Sweeps per chain",
                "Maximum R-hat",
                "Minimum ESS",
                "Acceptance rates",
                "Divergent trajectories",
                "Every variable converged");
        for (Ranking.RankedModel row : report.ranking().rows()) {
            var fit = row.fit();
            String acceptanceRates = fit.kernels().stream()
                    .filter(rate -> !Double.isNaN(rate.accepted()))
                    .map(rate -> rate.kernel() + " " + ReportFormat.percent(rate.accepted()))
                    .collect(Collectors.joining(", "));
            table.row(
                    fit.model(),
                    fit.sweeps(),
                    ReportFormat.fixed(fit.greatestRhat(), 3),
                    ReportFormat.fixed(fit.leastEss(), 0),
                    acceptanceRates,
                    ReportFormat.percent(fit.diverged()),
                    fit.converged() ? "yes" : "no");
        }
        List<PosteriorSummary> withDiagnostics = summaries.stream()
                .filter(summary -> Double.isFinite(
                        summary.convergence().rhat() + summary.convergence().essTail()))
                .toList();
        ReportBlock block = new ReportBlock("Convergence of the Markov chains")
                .table(table)
                .figure(new Figure(
                                "convergence",
                                "",
                                "R-hat and ESS of every variable",
                                "A variable has converged if its point lies below the horizontal line and to the right of the vertical line.")
                        .axes("minimum of bulk and tail ESS", "R-hat")
                        .referenceLine("y", ConvergenceDiagnostics.RHAT_LIMIT, "1.01")
                        .referenceLine("x", ConvergenceDiagnostics.MIN_ESS, "400")
                        .add(Series.points(
                                "variables",
                                Series.Colour.GREY,
                                withDiagnostics,
                                summary -> Math.min(
                                        summary.convergence().essBulk(),
                                        summary.convergence().essTail()),
                                summary -> summary.convergence().rhat())));
        block.figure(trace(FitVariables.DEVIANCE));
        withDiagnostics.stream()
                .sorted(Comparator.comparingDouble(
                        summary -> summary.convergence().essBulk()))
                .map(PosteriorSummary::variable)
                .filter(name -> !name.equals(FitVariables.DEVIANCE))
                .distinct()
                .limit(SLOWEST_TRACES)
                .forEach(name -> block.figure(trace(name)));
        return block;
    }

    private Figure trace(String name) {
        double[][] chains = report.topWeighted()
                .trace(report.topWeighted().variables().names().indexOf(name));
        int step = Math.max(1, chains[0].length / TRACE_POINTS);
        double[] drawIndices = IntStream.iterate(0, t -> t < chains[0].length, t -> t + step)
                .asDoubleStream()
                .toArray();
        Figure figure = new Figure(
                        "traces",
                        name,
                        VariableLabels.of(name, report.ids()),
                        (name.equals(FitVariables.DEVIANCE)
                                        ? "The"
                                        : "This variable (" + name + ") has one of the lowest ESS. The")
                                + " four chains should overlap and show no trend.")
                .axes("draw", "value");
        for (int c = 0; c < chains.length; c++) {
            double[] chain = chains[c];
            double[] values =
                    Arrays.stream(drawIndices).map(t -> chain[(int) t]).toArray();
            figure.add(Series.of("chain " + (c + 1), Series.Mark.THIN, Series.Colour.cycled(c), drawIndices, values));
        }
        return figure;
    }
}
