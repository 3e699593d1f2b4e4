package org.mindose.diagnostics;

import org.mindose.numerics.Sample;

/** The effective sample size by Geyer's initial monotone sequence, in the form of Vehtari et al. (2021). */
public final class EffectiveSize {
    private final double[][] centred;
    private final int n;
    private final double within;
    private final double total;

    private EffectiveSize(double[][] chains) {
        n = chains[0].length;
        centred = new double[chains.length][n];
        double[] means = new double[chains.length];
        for (int c = 0; c < chains.length; c++) {
            means[c] = Sample.mean(chains[c]);
            for (int i = 0; i < n; i++) {
                centred[c][i] = chains[c][i] - means[c];
            }
        }
        double atZero = autocovariance(0);
        within = atZero * n / (n - 1);
        total = atZero + (chains.length > 1 ? Sample.variance(means) : 0);
    }

    /** Returns the effective size of the chains as given, or NaN if they are constant. */
    public static double of(double[][] chains) {
        EffectiveSize estimate = new EffectiveSize(chains);
        double draws = (double) chains.length * estimate.n;
        return estimate.total > 0
                ? draws / Math.max(estimate.autocorrelationTime(), 1 / Math.log10(draws))
                : Double.NaN;
    }

    private double autocorrelationTime() {
        double even = 1;
        double pair = even + autocorrelation(1);
        double ceiling = pair;
        double sum = 0;
        for (int lag = 2; lag < n - 3 && pair > 0; lag += 2) {
            ceiling = Math.min(ceiling, pair);
            sum += ceiling;
            even = autocorrelation(lag);
            pair = even + autocorrelation(lag + 1);
        }
        return -1 + 2 * sum + (pair >= 0 || even > 0 ? even : 0);
    }

    private double autocorrelation(int lag) {
        return 1 - (within - autocovariance(lag)) / total;
    }

    /** Direct sums beat a Fourier transform here: the sequence of a usable chain ends within a few lags. */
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
