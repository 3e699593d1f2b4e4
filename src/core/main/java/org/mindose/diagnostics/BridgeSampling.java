package org.mindose.diagnostics;

import java.util.Arrays;
import org.mindose.numerics.SampleStatistics;

/**
 * Estimates a log marginal likelihood (the evidence) by bridge sampling with the optimal bridge function (Meng and Wong
 * 1996, Statistica Sinica 6), and its error as in Frühwirth-Schnatter (2004, Econometrics Journal 7). Unlike importance
 * sampling, it needs only some overlap between the proposal and the posterior.
 */
public final class BridgeSampling {
    private static final double TOLERANCE = 1e-3;
    /** The log evidence is sought within this distance of the log importance weights. */
    private static final double SEARCH_RADIUS = 50;

    private BridgeSampling() {}

    /**
     * Returns the log evidence, from the log importance weights ln(unnormalised posterior/proposal) of two samples of
     * equal size.
     *
     * @param posteriorLogWeights the log weights along a Markov chain on the posterior
     * @param proposalLogWeights the log weights of a draw from the proposal at each step of that chain
     */
    public static MonteCarloEstimate logEvidence(double[] posteriorLogWeights, double[] proposalLogWeights) {
        double median = SampleStatistics.median(posteriorLogWeights);
        if (!Double.isFinite(median)) {
            return MonteCarloEstimate.UNDEFINED;
        }
        double low = Math.min(
                        median,
                        Arrays.stream(proposalLogWeights)
                                .filter(Double::isFinite)
                                .max()
                                .orElse(median))
                - SEARCH_RADIUS;
        double high = median + SEARCH_RADIUS;
        // Bisection solves the bridge equation, because the usual fixed-point iteration can oscillate for ever if
        // the two samples hardly overlap.
        while (high - low > TOLERANCE * Math.max(1, Math.abs(low) / SEARCH_RADIUS)) {
            double log = (low + high) / 2;
            if (SampleStatistics.mean(bridgeTerms(proposalLogWeights, log, 1))
                    > SampleStatistics.mean(bridgeTerms(posteriorLogWeights, log, -1))) {
                low = log;
            } else {
                high = log;
            }
        }
        // The error comes from the differences of the two terms. Both terms have the same mean under any proposal,
        // so their difference does not drift when the proposal is tuned.
        double[] posteriorTerms = bridgeTerms(posteriorLogWeights, low, -1);
        double[] differences = bridgeTerms(proposalLogWeights, low, 1);
        Arrays.setAll(differences, t -> differences[t] - posteriorTerms[t]);
        double error = ConvergenceDiagnostics.mean(new double[][] {differences}).mcse()
                / SampleStatistics.mean(posteriorTerms);
        return new MonteCarloEstimate((low + high) / 2, Double.isNaN(error) ? Double.POSITIVE_INFINITY : error);
    }

    /**
     * Returns the bridge's term at each draw: p/(p + q) for the proposal's draws (sign 1), and q/(p + q) for the
     * posterior's (sign -1). Here p is the posterior normalised by the trial evidence, and q is the proposal.
     */
    private static double[] bridgeTerms(double[] logWeights, double logEvidence, int sign) {
        return Arrays.stream(logWeights)
                .map(log -> 1 / (1 + Math.exp(sign * (logEvidence - log))))
                .toArray();
    }
}
