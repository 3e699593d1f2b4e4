package org.mindose.diagnostics;

import org.mindose.numerics.Interval;
import org.mindose.numerics.Sample;

/** The posterior summary of one variable. */
public record Summary(String variable, double mean, double sd, Interval interval, Convergence convergence) {
    /**
     * Summarises a variable. The moments and diagnostics treat a value above the cap as the cap, so that an infinite
     * dose leaves them finite. The quantiles use the values as they are.
     */
    public static Summary of(String variable, double[][] chains, double cap) {
        double[][] capped = new double[chains.length][chains[0].length];
        for (int c = 0; c < chains.length; c++) {
            for (int i = 0; i < chains[c].length; i++) {
                capped[c][i] = Math.min(cap, chains[c][i]);
            }
        }
        double[] all = Sample.join(capped);
        return new Summary(
                variable,
                Sample.mean(all),
                Math.sqrt(Sample.variance(all)),
                Interval.of(Sample.join(chains)),
                Convergence.of(capped));
    }
}
