package org.mindose.numerics;

import java.util.Arrays;

/**
 * A smooth approximation to the distribution of a sample, with its margins and rank correlations. It is represented as
 * a map from independent standard normal coordinates, which are called <em>white</em>. Each margin is piecewise linear
 * in its normal score between nine quantiles, and is extrapolated beyond them within its support.
 */
public final class GaussianCopula {
    private static final int KNOTS = 9;
    /** The normal score of the highest knot. */
    private static final double MAX_NORMAL_SCORE = 2.4;

    /** The difference between the normal scores of neighbouring knots. */
    private static final double STEP = 2 * MAX_NORMAL_SCORE / (KNOTS - 1);
    /** The correlations are shrunk by this fraction, so that those of a small sample stay invertible. */
    private static final double RIDGE = 0.005;

    private final int n;
    private final SoftClamp[] supports;
    /** Each variable's quantiles at the knots, on the unbounded scale of its {@link SoftClamp}. */
    private final double[][] knots;
    /** The {@link Cholesky} factor of the correlation matrix of the normal scores. */
    private final double[] factor;

    /** Fits the copula to each variable's draws, given the ends of its support. */
    public GaussianCopula(double[][] columns, double[] lower, double[] upper) {
        n = columns.length;
        supports = new SoftClamp[n];
        knots = new double[n][KNOTS];
        double[][] scores = new double[n][];
        factor = new double[n * n];
        for (int i = 0; i < n; i++) {
            double[] sorted = SampleStatistics.sorted(columns[i]);
            double interquartileRange =
                    SampleStatistics.quantile(sorted, 0.75) - SampleStatistics.quantile(sorted, 0.25);
            SoftClamp support =
                    new SoftClamp(lower[i], upper[i], Math.min((upper[i] - lower[i]) / 4, interquartileRange));
            supports[i] = interquartileRange > 0
                    ? support
                    : new SoftClamp(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0);
            for (int k = 0; k < KNOTS; k++) {
                knots[i][k] = supports[i].inverse(
                        SampleStatistics.quantile(sorted, StandardNormal.cdf(k * STEP - MAX_NORMAL_SCORE)));
            }
            scores[i] = unitScores(columns[i], sorted);
            for (int j = 0; j < i; j++) {
                factor[i * n + j] = (1 - RIDGE) * SampleStatistics.dot(scores[i], scores[j]);
            }
            factor[i * n + i] = 1;
        }
        Cholesky.factor(factor, n);
    }

    /** Returns the normal scores of the ranks, with a norm of 1 unless all are tied. */
    private static double[] unitScores(double[] values, double[] sorted) {
        double[] scores = Arrays.stream(values)
                .map(value -> SampleStatistics.countBelow(sorted, value)
                        + SampleStatistics.countBelow(sorted, Math.nextUp(value)))
                .map(twiceRank -> StandardNormal.quantile(twiceRank / (2 * values.length)))
                .toArray();
        double norm = Math.max(Double.MIN_NORMAL, Math.sqrt(SampleStatistics.squaredNorm(scores)));
        return Arrays.stream(scores).map(score -> score / norm).toArray();
    }

    public int size() {
        return n;
    }

    /** Turns normal scores into white coordinates, in place. */
    public void whiten(double[] scores) {
        Cholesky.forward(factor, n, scores);
    }

    /** Writes the values at some white coordinates, and each value's derivative with respect to its normal score. */
    public void transform(double[] white, double[] values, double[] slopes) {
        System.arraycopy(white, 0, values, 0, n);
        Cholesky.multiply(factor, n, values);
        for (int i = 0; i < n; i++) {
            double position = (values[i] + MAX_NORMAL_SCORE) / STEP;
            int k = Math.max(0, Math.min(KNOTS - 2, (int) position));
            double rise = knots[i][k + 1] - knots[i][k];
            double unbounded = knots[i][k] + (position - k) * rise;
            values[i] = supports[i].apply(unbounded);
            slopes[i] = supports[i].slope(unbounded) * rise / STEP;
        }
    }

    /**
     * Overwrites a gradient with respect to the values with that with respect to the white coordinates, given the
     * slopes that {@link #transform} wrote.
     */
    public void pullBack(double[] slopes, double[] gradient) {
        for (int i = 0; i < n; i++) {
            gradient[i] *= slopes[i];
        }
        Cholesky.multiplyTransposed(factor, n, gradient);
    }
}
