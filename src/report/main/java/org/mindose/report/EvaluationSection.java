package org.mindose.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mindose.diagnostics.MonteCarloEstimate;
import org.mindose.evaluation.Evaluation;
import org.mindose.evaluation.ModelComparison;
import org.mindose.evaluation.OutcomeCheck;
import org.mindose.evaluation.ParameterEstimate;
import org.mindose.evaluation.Vpc;
import org.mindose.notice.Numbers;

/** Shows the comparison of the models, and each reported model's parameter estimates and diagnostics. */
record EvaluationSection(Evaluation evaluation) {
    Page.ReportSection section() {
        List<ReportBlock> blocks = new ArrayList<>(List.of(comparison()));
        for (Evaluation.ModelEvaluation model : evaluation.models()) {
            blocks.add(summary(model));
            for (OutcomeCheck check : model.outcomes()) {
                blocks.add(new DiagnosticFigures(model.model(), check).block().fold(!model.added()));
            }
        }
        return new Page.ReportSection("evaluation", "Model evaluation", blocks);
    }

    private ReportBlock comparison() {
        ReportTable table = ReportTable.of(
                "The held-out score is the log predictive density of the later half of each patient's visits, under a population estimated without them, for the outcomes that every model predicts. Higher is better, and a difference of less than two standard errors is inconclusive. Each family of bundled models is represented by its model with the most weight.",
                "Model",
                "Added by you",
                "Held-out score",
                "Difference from the best",
                "Weight",
                "Weight of its family",
                "Most influential patients");
        for (ModelComparison.ComparedModel row : evaluation.comparison().rows()) {
            table.row(
                    row.model(),
                    row.added() ? "yes" : "no",
                    ReportFormat.fixed(row.score(), 1),
                    row.difference() == 0
                            ? "best"
                            : ReportFormat.estimate(new MonteCarloEstimate(row.difference(), row.standardError())),
                    ReportFormat.percent(row.weight()),
                    ReportFormat.percent(row.familyWeight()),
                    row.patients().isEmpty() ? "–" : "against " + row.against() + ": " + row.patientsText());
        }
        ReportBlock block = new ReportBlock("Which model predicts best?").table(table);
        evaluation.comparison().missed().forEach(missed -> block.point(ReportBlock.Callout.of(missed.sentence())));
        return block;
    }

    private static ReportBlock summary(Evaluation.ModelEvaluation model) {
        boolean passes = model.outcomes().stream().allMatch(OutcomeCheck::passes);
        ReportBlock block = new ReportBlock(
                        "Model " + model.model() + ", with " + ReportFormat.percent(model.weight()) + " of the weight")
                .point(ReportBlock.Callout.of(passes ? Tone.PLAIN : Tone.WARNING, "", EvaluationText.verdict(model)))
                .table(checks(model))
                .table(parameters(model));
        return model.converged() ? block : block.point(ReportBlock.Callout.of(EvaluationText.unconverged(model)));
    }

    private static ReportTable checks(Evaluation.ModelEvaluation model) {
        ReportTable table = ReportTable.of(
                "Under a true model, the normalised prediction distribution errors (NPDE) have a mean of 0 and a variance of 1, or less in a small cohort. VPC is the visual predictive check. Each p-value is the proportion of cohorts simulated from the model with a discrepancy at least as large, and a check fails if it is under 0.01.",
                "Outcome",
                "Observations",
                "NPDE mean",
                "NPDE variance",
                "NPDE p-value",
                "VPC percentiles outside their bands",
                "VPC p-value, by time",
                "VPC p-value, by dose");
        for (OutcomeCheck check : model.outcomes()) {
            table.row(
                    check.outcome(),
                    check.rows().size(),
                    ReportFormat.fixed(check.npde().mean(), 2),
                    ReportFormat.fixed(check.npde().variance(), 2),
                    ReportFormat.fixed(check.npde().p(), 3),
                    check.percentiles(true) + " of " + check.percentiles(false),
                    Arrays.stream(Vpc.Axis.values())
                            .map(axis -> ReportFormat.fixed(check.vpcP(axis), 3))
                            .toList());
        }
        return table;
    }

    private static ReportTable parameters(Evaluation.ModelEvaluation model) {
        ReportTable table = ReportTable.of(
                "Posterior medians and 95% intervals on the natural scale. For a parameter that varies between patients, the estimate is the population median. The between-patient sd is that of the patients' values, within the bounds. ω is the standard deviation of the normal distribution behind them, on the log scale where marked. With a shrinkage over 30%, the individual estimates mostly reflect the population."
                        + (model.converged() ? "" : " † This row has not converged."),
                "Parameter",
                "Unit",
                "Estimate",
                "Between-patient sd",
                "ω",
                "Shrinkage",
                "R-hat",
                "ESS");
        for (ParameterEstimate row : model.parameters()) {
            table.row(
                    row.name(),
                    row.unit(),
                    ReportFormat.markUnconverged(ReportFormat.brief(row.value()), row.converged()),
                    row.variability()
                            .map(variability -> List.of(
                                    Numbers.brief(variability.sd()),
                                    ReportFormat.brief(variability.omega()) + (variability.logScale() ? ", log" : ""),
                                    ReportFormat.percent(variability.shrinkage())))
                            .orElse(List.of("–", "–", "–")),
                    ReportFormat.fixed(row.rhat(), 3),
                    ReportFormat.fixed(row.ess(), 0));
        }
        return table;
    }
}
