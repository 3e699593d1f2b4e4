package org.mindose.bench;

import java.nio.file.Path;
import java.util.List;
import org.mindose.diagnostics.ConvergenceDiagnostics;
import org.mindose.diagnostics.PosteriorSummary;
import org.mindose.notice.Numbers;

/**
 * One variable's posterior summary, from mindose or from Stan. The diagnostics of a constant, such as a capped minimal
 * dose, are NaN.
 */
record VariableSummary(String variable, double mean, double sd, double mcse, double rhat, double ess) {
    static VariableSummary of(PosteriorSummary summary) {
        ConvergenceDiagnostics c = summary.convergence();
        return new VariableSummary(
                summary.variable(), summary.mean(), summary.sd(), c.mcseMean(), c.rhat(), c.essBulk());
    }

    /** Reads the summary in the folder of a fit by mindose. */
    static List<VariableSummary> read(Path fit) {
        return Bench.rows(fit.resolve("summary.csv")).stream()
                .map(row -> new VariableSummary(
                        row[0],
                        Numbers.parse(row[1]),
                        Numbers.parse(row[2]),
                        Numbers.parse(row[6]),
                        Numbers.parse(row[7]),
                        Numbers.parse(row[8])))
                .toList();
    }

    static double leastEss(List<VariableSummary> estimates) {
        return estimates.stream()
                .mapToDouble(VariableSummary::ess)
                .filter(Double::isFinite)
                .min()
                .orElseThrow();
    }

    static double greatestRhat(List<VariableSummary> estimates) {
        return estimates.stream()
                .mapToDouble(VariableSummary::rhat)
                .filter(Double::isFinite)
                .max()
                .orElseThrow();
    }

    /** Returns the difference of this mean from another, in units of their combined Monte Carlo error. */
    double errorsAbove(VariableSummary other) {
        return (mean - other.mean) / Math.hypot(mcse, other.mcse);
    }
}
