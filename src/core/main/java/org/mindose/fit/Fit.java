package org.mindose.fit;

import java.util.List;
import org.mindose.diagnostics.Summary;

/**
 * A finished fit.
 *
 * @param summaries of every sampled variable and the deviance
 * @param thin the sweeps between kept draws
 * @param sweeps all the sweeps of one chain, warm-up included
 */
public record Fit(Posterior posterior, List<Summary> summaries, int thin, long sweeps) {
    public boolean converged() {
        return posterior.chains().length >= FitSettings.CHAINS
                && summaries.stream().allMatch(summary -> summary.convergence().passes());
    }

    /** Returns the greatest R-hat; NaN if a variable never moved. */
    public double greatestRhat() {
        return summaries.stream()
                .mapToDouble(summary -> summary.convergence().rhat())
                .max()
                .orElseThrow();
    }

    /** Returns the least of the bulk and tail ESS; NaN if a variable never moved. */
    public double leastEss() {
        return summaries.stream()
                .map(Summary::convergence)
                .mapToDouble(c -> Math.min(c.essBulk(), c.essTail()))
                .min()
                .orElseThrow();
    }
}
