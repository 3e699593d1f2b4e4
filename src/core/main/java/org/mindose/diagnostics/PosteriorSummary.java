package org.mindose.diagnostics;

import org.mindose.numerics.CentralInterval;
import org.mindose.numerics.SampleStatistics;

/** The posterior summary of one variable. */
public record PosteriorSummary(
        String variable, double mean, double sd, CentralInterval interval, ConvergenceDiagnostics convergence) {
    /**
     * Summarises a variable. The moments and diagnostics treat a value above the cap as the cap, so that an infinite
     * dose leaves them finite. The quantiles use the values as they are.
     */
    public static PosteriorSummary of(String variable, double[][] chains, double cap) {
        double[][] capped = new double[chains.length][chains[0].length];
        for (int c = 0; c < chains.length; c++) {
            for (int i = 0; i < chains[c].length; i++) {
                capped[c][i] = Math.min(cap, chains[c][i]);
            }
        }
        double[] all = SampleStatistics.concatenate(capped);
        return new PosteriorSummary(
                variable,
                SampleStatistics.mean(all),
                Math.sqrt(SampleStatistics.variance(all)),
                CentralInterval.of(SampleStatistics.concatenate(chains)),
                ConvergenceDiagnostics.of(capped));
    }
}
