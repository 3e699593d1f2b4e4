package org.mindose.diagnostics;

import java.util.Arrays;
import org.mindose.numerics.Sample;

/**
 * A log marginal likelihood by the optimal bridge (Meng and Wong 1996, Statistica Sinica 6), with the error of Frühwirth-Schnatter (2004,
 * Econometrics Journal 7). Unlike importance sampling, it needs only some overlap of the proposal and the posterior.
 */
public final class BridgeSampling {
    private static final double TOLERANCE = 1e-3;
    /** The evidence is sought within this distance of the weights. */
    private static final double REACH = 50;

    private BridgeSampling() {}

    /** Takes the log importance weights along a chain on the posterior, and at each step that of a draw from the proposal. */
    public static Estimate logEvidence(double[] ofPosterior, double[] ofProposal) {
        double middle = Sample.median(ofPosterior);
        if (!Double.isFinite(middle)) {
            return Estimate.UNDEFINED;
        }
        double low = Math.min(
                        middle,
                        Arrays.stream(ofProposal).filter(Double::isFinite).max().orElse(middle))
                - REACH;
        double high = middle + REACH;
        // The usual iteration can swing without end where the two samples hardly overlap.
        while (high - low > TOLERANCE * Math.max(1, Math.abs(low) / REACH)) {
            double log = (low + high) / 2;
            if (Sample.mean(shares(ofProposal, log, 1)) > Sample.mean(shares(ofPosterior, log, -1))) {
                low = log;
            } else {
                high = log;
            }
        }
        // The two shares have one mean under any proposal, so their difference does not drift when that is tuned.
        double[] kept = shares(ofPosterior, low, -1);
        double[] gaps = shares(ofProposal, low, 1);
        Arrays.setAll(gaps, t -> gaps[t] - kept[t]);
        double error = Convergence.mean(new double[][] {gaps}).mcse() / Sample.mean(kept);
        return new Estimate((low + high) / 2, Double.isNaN(error) ? Double.POSITIVE_INFINITY : error);
    }

    /** Returns at each point the share of the two densities that the other sample's has. */
    private static double[] shares(double[] logs, double evidence, int side) {
        return Arrays.stream(logs)
                .map(log -> 1 / (1 + Math.exp(side * (evidence - log))))
                .toArray();
    }
}
