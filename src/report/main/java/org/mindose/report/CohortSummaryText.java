package org.mindose.report;

import java.util.Comparator;
import java.util.List;
import org.mindose.dose.AnswerPrecision;
import org.mindose.dose.CohortDoses;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.notice.WarningCode;
import org.mindose.numerics.SampleStatistics;
import org.mindose.rank.Ranking;
import org.mindose.screen.ModelWeights;

/** Summarises a cohort's minimal doses, convergence and model weights in the lines that end a run. */
public final class CohortSummaryText {
    private CohortSummaryText() {}

    /**
     * Returns the terminal's lines.
     *
     * @param fittedWeightShare the fitted models' share of the total weight of all screened models
     */
    public static List<String> lines(Ranking ranking, CohortDoses doses, double fittedWeightShare) {
        if (new ReportWarnings(doses.warnings()).has(WarningCode.UNTREATED)) {
            return List.of("No minimal dose can be estimated from these data.");
        }
        double[] medians = SampleStatistics.sorted(Series.values(
                doses.patients(),
                patient -> patient.overall().averaged().summary().interval().median()));
        return List.of(
                "Minimal dose (model average): median " + ReportFormat.weekly(SampleStatistics.quantile(medians, 0.5))
                        + " over "
                        + Names.count(medians.length, "patient") + ", range " + ReportFormat.dose(medians[0]) + " to "
                        + ReportFormat.dose(medians[medians.length - 1])
                        + ". Each patient's 95% interval is in doses.csv.",
                convergence(doses),
                weights(ranking, fittedWeightShare));
    }

    /** Says how many patients' answers have converged, and gives the worst diagnostics among them. */
    static String convergence(CohortDoses doses) {
        long failed = doses.precisions().stream()
                .filter(precision -> !precision.converged())
                .count();
        return (failed == 0
                        ? "Every patient's answer has converged"
                        : "NOT CONVERGED for " + failed + " of "
                                + Names.count(doses.patients().size(), "patient"))
                + ": " + AnswerPrecision.worst(doses.precisions()) + ".";
    }

    /** Lists the models with a notable weight in the model average, in descending order of weight. */
    static String weights(Ranking ranking, double fittedWeightShare) {
        return "Weights in the model average: "
                + Names.abbreviatedList(ranking.rows().stream()
                        .filter(row -> row.weight() >= ModelWeights.MIN_NOTABLE_WEIGHT)
                        .sorted(Comparator.comparingDouble(row -> -row.weight()))
                        .map(row -> "model " + row.model() + " " + ReportFormat.percent(row.weight()))
                        .toList())
                + ". The fitted models hold " + ReportFormat.percent(Numbers.round(fittedWeightShare))
                + " of the total weight of the screened models.";
    }
}
