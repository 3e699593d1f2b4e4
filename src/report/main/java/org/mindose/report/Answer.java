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

/** A cohort's answer in the few lines that end a run. */
public final class Answer {
    private Answer() {}

    /** Takes the share that the fitted models hold of the weight of all that were screened. */
    public static List<String> lines(Ranking ranking, Doses doses, double covered) {
        if (doses.warnings().stream().anyMatch(warning -> warning.code() == WarningCode.UNTREATED)) {
            return List.of("These data inform no dose.");
        }
        double[] medians = Sample.sorted(Series.values(
                doses.patients(),
                patient -> patient.overall().averaged().summary().interval().median()));
        return List.of(
                "Minimal dose, by the model average: " + Words.weekly(Sample.quantile(medians, 0.5))
                        + " in the middle patient, from " + Words.weekly(medians[0]) + " to "
                        + Words.dose(medians[medians.length - 1]) + " over " + Names.count(medians.length, "patient")
                        + ". Each one's interval is in doses.csv.",
                precision(doses),
                weights(ranking, covered));
    }

    /** Says whose answers have converged, and how precise they are. */
    static String precision(Doses doses) {
        long failed =
                doses.precisions().stream().filter(own -> !own.converged()).count();
        return (failed == 0
                        ? "Every patient's answer has converged"
                        : "NOT CONVERGED for " + failed + " of "
                                + Names.count(doses.patients().size(), "patient"))
                + ": " + Precision.worst(doses.precisions()) + ".";
    }

    static String weights(Ranking ranking, double covered) {
        return "Weights in the average: "
                + Names.some(ranking.rows().stream()
                        .filter(row -> row.weight() >= Weights.NOTABLE)
                        .sorted(Comparator.comparingDouble(row -> -row.weight()))
                        .map(row -> "model " + row.model() + " " + Words.percent(row.weight()))
                        .toList())
                + ". The fitted models hold " + Words.percent(Numbers.round(covered))
                + " of the weight of all that were screened.";
    }
}
