package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.mindose.api.Fraction;
import org.mindose.diagnostics.MonteCarloEstimate;
import org.mindose.evaluation.Evaluation;
import org.mindose.evaluation.ModelComparison;
import org.mindose.notice.Names;
import org.mindose.screen.ModelWeights;

/** Puts an {@link Evaluation} into words, for both the terminal and the report. */
public final class EvaluationText {
    private EvaluationText() {}

    /** Returns the terminal's lines, which concern only the models that the user added or named. */
    public static List<String> lines(Evaluation evaluation) {
        List<String> lines = new ArrayList<>();
        for (Evaluation.ModelEvaluation model : evaluation.models()) {
            if (model.added()) {
                evaluation.comparison().rows().stream()
                        .filter(row -> row.model().equals(model.model()) && !Double.isNaN(row.score()))
                        .forEach(row -> lines.add(heldOutComparison(row)));
                lines.add(verdict(model));
                if (!model.converged()) {
                    lines.add(unconverged(model));
                }
            }
        }
        evaluation.comparison().missed().forEach(missed -> lines.add(missed.sentence()));
        return lines;
    }

    /** Compares a model's held-out score with the best one. */
    private static String heldOutComparison(ModelComparison.ComparedModel row) {
        return "Model " + row.model()
                + (row.difference() == 0
                        ? " forecast the held-out visits best"
                        : " scored "
                                + ReportFormat.estimate(new MonteCarloEstimate(row.difference(), row.standardError()))
                                + " against model " + row.against() + " on the held-out visits")
                + ", and has " + ReportFormat.percent(row.weight()) + " of the weight.";
    }

    static String unconverged(Evaluation.ModelEvaluation model) {
        return "Of the " + Names.count(model.parameters().size(), "parameter") + " of model " + model.model() + ", "
                + model.parameters().stream().filter(row -> !row.converged()).count()
                + " had not converged when sampling stopped. Before you publish them, run again with --effort full.";
    }

    /** Says in one sentence whether a model passed its checks, and what a failure means for the answer. */
    static String verdict(Evaluation.ModelEvaluation model) {
        List<String> failed = model.outcomes().stream()
                .filter(check -> !check.passes())
                .map(check -> name(check.outcome()) + " (" + String.join(" and ", check.failures()) + ")")
                .toList();
        if (failed.isEmpty()) {
            return "Model " + model.model() + " passes the VPCs and the test of its NPDE for "
                    + model.outcomes().stream()
                            .map(check -> name(check.outcome()))
                            .collect(Collectors.joining(" and ")) + ".";
        }
        return "Model " + model.model() + " does not reproduce the data for " + String.join(" or ", failed)
                + (model.weight() < ModelWeights.MIN_NOTABLE_WEIGHT
                        ? ", so do not rely on its parameters. Its weight is negligible, so the answer is not affected."
                        : ", and it has " + ReportFormat.percent(model.weight())
                                + " of the weight, so the doses and forecasts may be biased and their intervals too narrow or too wide.");
    }

    /** Returns an outcome's name as it reads within a sentence. */
    static String name(String outcome) {
        if (outcome.equals(Fraction.VAF.label())) {
            return "the VAF";
        }
        return Evaluation.isFraction(outcome) ? outcome + " colonies" : outcome;
    }
}
