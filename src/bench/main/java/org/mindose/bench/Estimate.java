package org.mindose.bench;

import java.nio.file.Path;
import java.util.List;
import org.mindose.diagnostics.Convergence;
import org.mindose.diagnostics.Summary;
import org.mindose.notice.Numbers;

/**
 * One variable's posterior summary, from mindose or from Stan. The diagnostics of a constant, such as a capped minimal
 * dose, are NaN.
 */
record Estimate(String variable, double mean, double sd, double mcse, double rhat, double ess) {
    static Estimate of(Summary summary) {
        Convergence c = summary.convergence();
        return new Estimate(summary.variable(), summary.mean(), summary.sd(), c.mcseMean(), c.rhat(), c.essBulk());
    }

    /** Reads the summary in the folder of a fit by mindose. */
    static List<Estimate> read(Path fit) {
        return Bench.rows(fit.resolve("summary.csv")).stream()
                .map(row -> new Estimate(
                        row[0],
                        Numbers.parse(row[1]),
                        Numbers.parse(row[2]),
                        Numbers.parse(row[6]),
                        Numbers.parse(row[7]),
                        Numbers.parse(row[8])))
                .toList();
    }

    static double leastEss(List<Estimate> estimates) {
        return estimates.stream()
                .mapToDouble(Estimate::ess)
                .filter(Double::isFinite)
                .min()
                .orElseThrow();
    }

    static double greatestRhat(List<Estimate> estimates) {
        return estimates.stream()
                .mapToDouble(Estimate::rhat)
                .filter(Double::isFinite)
                .max()
                .orElseThrow();
    }

    /** Returns the difference of this mean from another, in units of their combined Monte Carlo error. */
    double errorsAbove(Estimate other) {
        return (mean - other.mean) / Math.hypot(mcse, other.mcse);
    }
}
