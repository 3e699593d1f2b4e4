package org.mindose.report;

import java.util.Comparator;
import java.util.List;
import org.mindose.dose.Doses;
import org.mindose.dose.Precision;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.notice.WarningCode;
import org.mindose.numerics.Sample;
import org.mindose.rank.Ranking;
import org.mindose.screen.Weights;

/** Summarises a cohort's minimal doses, convergence and model weights in the lines that end a run. */
public final class Answer {
    private Answer() {}

    /**
     * Returns the terminal's lines.
     *
     * @param fittedWeightShare the fitted models' share of the total weight of all screened models
     */
    public static List<String> lines(Ranking ranking, Doses doses, double fittedWeightShare) {
        if (new Cautions(doses.warnings()).has(WarningCode.UNTREATED)) {
            return List.of("No minimal dose can be estimated from these data.");
        }
        double[] medians = Sample.sorted(Series.values(
                doses.patients(),
                patient -> patient.overall().averaged().summary().interval().median()));
        return List.of(
                "Minimal dose (model average): median " + Words.weekly(Sample.quantile(medians, 0.5)) + " over "
                        + Names.count(medians.length, "patient") + ", range " + Words.dose(medians[0]) + " to "
                        + Words.dose(medians[medians.length - 1])
                        + ". Each patient's 95% interval is in doses.csv.",
                convergence(doses),
                weights(ranking, fittedWeightShare));
    }

    /** Says how many patients' answers have converged, and gives the worst diagnostics among them. */
    static String convergence(Doses doses) {
        long failed = doses.precisions().stream()
                .filter(precision -> !precision.converged())
                .count();
        return (failed == 0
                        ? "Every patient's answer has converged"
                        : "NOT CONVERGED for " + failed + " of "
                                + Names.count(doses.patients().size(), "patient"))
                + ": " + Precision.worst(doses.precisions()) + ".";
    }

    /** Lists the models with a notable weight in the model average, in descending order of weight. */
    static String weights(Ranking ranking, double fittedWeightShare) {
        return "Weights in the model average: "
                + Names.some(ranking.rows().stream()
                        .filter(row -> row.weight() >= Weights.NOTABLE)
                        .sorted(Comparator.comparingDouble(row -> -row.weight()))
                        .map(row -> "model " + row.model() + " " + Words.percent(row.weight()))
                        .toList())
                + ". The fitted models hold " + Words.percent(Numbers.round(fittedWeightShare))
                + " of the total weight of the screened models.";
    }
}
