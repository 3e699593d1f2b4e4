package org.mindose.fit;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.diagnostics.Convergence;
import org.mindose.diagnostics.Summary;
import org.mindose.mcmc.KernelRate;

/**
 * The draws of a fit's latest round.
 *
 * @param summaries of every sampled variable and the deviance
 * @param thin the sweeps between kept draws
 * @param sweeps all the sweeps of one chain, warm-up included
 */
public record Fit(Posterior posterior, List<Summary> summaries, int thin, long sweeps, List<KernelRate> rates) {
    /** The greatest of hundreds of R-hats falls under its limit at about this ESS. */
    private static final double AMPLE_ESS = 600;

    public boolean converged() {
        return posterior.chains().length >= FitSettings.CHAINS && judged().allMatch(Convergence::passes);
    }

    /** Returns the greatest R-hat; NaN if a variable never moved. */
    public double greatestRhat() {
        return judged().mapToDouble(Convergence::rhat).max().orElseThrow();
    }

    /** Returns the least of the bulk and tail ESS; NaN if a variable never moved. */
    public double leastEss() {
        return judged().mapToDouble(c -> Math.min(c.essBulk(), c.essTail()))
                .min()
                .orElseThrow();
    }

    /** Returns the draws kept from each chain. */
    public int draws() {
        return posterior.chains()[0].length;
    }

    /** Returns about how many sweeps of each chain a round needs, if the chains go on mixing as they do. */
    public double sweepsNeeded() {
        return (double) draws() * thin * AMPLE_ESS / leastEss();
    }

    private Stream<Convergence> judged() {
        return IntStream.range(0, summaries.size())
                .filter(v -> !neverPresent(v))
                .mapToObj(v -> summaries.get(v).convergence());
    }

    /** The η of a clone that no draw of any chain has is constant because the chains agree, not because they stuck. */
    private boolean neverPresent(int v) {
        return summaries.get(v).mean() == 0 && posterior.variables().mayBeAbsent(v);
    }
}
