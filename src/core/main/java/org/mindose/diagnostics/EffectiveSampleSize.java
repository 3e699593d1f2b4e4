package org.mindose.diagnostics;

import org.mindose.numerics.SampleStatistics;

/** Estimates the effective sample size by Geyer's initial monotone sequence, as in Vehtari et al. (2021). */
public final class EffectiveSampleSize {
    private final double[][] centred;
    private final int n;
    /** The mean variance within the chains. */
    private final double withinVariance;
    /** The estimate of the posterior variance, from within and between the chains. */
    private final double totalVariance;

    private EffectiveSampleSize(double[][] chains) {
        n = chains[0].length;
        centred = new double[chains.length][n];
        double[] means = new double[chains.length];
        for (int c = 0; c < chains.length; c++) {
            means[c] = SampleStatistics.mean(chains[c]);
            for (int i = 0; i < n; i++) {
                centred[c][i] = chains[c][i] - means[c];
            }
        }
        double lagZero = autocovariance(0);
        withinVariance = lagZero * n / (n - 1);
        totalVariance = lagZero + (chains.length > 1 ? SampleStatistics.variance(means) : 0);
    }

    /** Returns the effective sample size without splitting or ranking the chains, or NaN if they are constant. */
    public static double of(double[][] chains) {
        EffectiveSampleSize estimate = new EffectiveSampleSize(chains);
        double draws = (double) chains.length * estimate.n;
        return estimate.totalVariance > 0
                ? draws / Math.max(estimate.autocorrelationTime(), 1 / Math.log10(draws))
                : Double.NaN;
    }

    /** Sums the autocorrelations in pairs of lags while the pairs are positive, and forces the pairs to decrease. */
    private double autocorrelationTime() {
        double even = 1;
        double pair = even + autocorrelation(1);
        double leastPair = pair;
        double sum = 0;
        for (int lag = 2; lag < n - 3 && pair > 0; lag += 2) {
            leastPair = Math.min(leastPair, pair);
            sum += leastPair;
            even = autocorrelation(lag);
            pair = even + autocorrelation(lag + 1);
        }
        return -1 + 2 * sum + (pair >= 0 || even > 0 ? even : 0);
    }

    private double autocorrelation(int lag) {
        return 1 - (withinVariance - autocovariance(lag)) / totalVariance;
    }

    /**
     * Returns the chains' mean autocovariance. Direct sums are faster than a Fourier transform here, because the
     * sequence of a usable chain ends within a few lags.
     */
    private double autocovariance(int lag) {
        double sum = 0;
        for (double[] chain : centred) {
            for (int i = lag; i < n; i++) {
                sum += chain[i] * chain[i - lag];
            }
        }
        return sum / n / centred.length;
    }
}
