package org.mindose.numerics;

import java.util.Arrays;

/**
 * Accumulates a mean and a covariance by Welford's algorithm. Its whole state is one array, which a checkpoint can
 * save.
 */
public final class RunningMoments {
    private final int n;
    /** The count, then the mean, then the sums of products of deviations. */
    private final double[] state;

    public RunningMoments(int n) {
        this.n = n;
        state = new double[1 + n + n * n];
    }

    public void add(double[] x) {
        double count = ++state[0];
        for (int i = n - 1; i >= 0; i--) {
            double deviation = x[i] - state[1 + i];
            double weighted = deviation * (count - 1) / count;
            for (int j = 0; j <= i; j++) {
                state[1 + n + i * n + j] += weighted * (x[j] - state[1 + j]);
            }
            state[1 + i] += deviation / count;
        }
    }

    public double count() {
        return state[0];
    }

    public double mean(int i) {
        return state[1 + i];
    }

    /** Returns a covariance, for j ≤ i. */
    public double covariance(int i, int j) {
        return state[1 + n + i * n + j] / Math.max(1, state[0] - 1);
    }

    /** Writes the {@link Cholesky} factor of the covariance, with correlations shrunk while the sample is small. */
    public void factorInto(double[] factor, double minVariance) {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                factor[i * n + j] = covariance(i, j);
            }
            factor[i * n + i] = covariance(i, i) * (1 + 2 / (count() + 1)) + minVariance;
        }
        Cholesky.factor(factor, n);
    }

    public void clear() {
        Arrays.fill(state, 0);
    }

    /** Returns the state itself and not a copy, so that a checkpoint can save it or restore it in place. */
    public double[] state() {
        return state;
    }
}
