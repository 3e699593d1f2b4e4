package org.mindose.numerics;

import java.util.Arrays;

/**
 * A smooth law with the margins and the rank correlations of a sample, as a map from standard normal <em>white</em> coordinates. Each
 * margin is linear in its normal score between some quantiles, and goes on beyond them within its support.
 */
public final class GaussianCopula {
    private static final int KNOTS = 9;
    /** The normal score of the last quantile, and the step from one to the next. */
    private static final double REACH = 2.4;

    private static final double STEP = 2 * REACH / (KNOTS - 1);
    /** Keeps the correlations of a small sample invertible. */
    private static final double RIDGE = 0.005;

    private final int n;
    private final Squeeze[] supports;
    private final double[][] knots;
    private final double[] factor;

    /** Takes each variable's draws, and the ends of its support. */
    public GaussianCopula(double[][] columns, double[] lower, double[] upper) {
        n = columns.length;
        supports = new Squeeze[n];
        knots = new double[n][KNOTS];
        double[][] scores = new double[n][];
        factor = new double[n * n];
        for (int i = 0; i < n; i++) {
            double[] sorted = Sample.sorted(columns[i]);
            double spread = Sample.quantile(sorted, 0.75) - Sample.quantile(sorted, 0.25);
            Squeeze support = new Squeeze(lower[i], upper[i], Math.min((upper[i] - lower[i]) / 4, spread));
            supports[i] = spread > 0 ? support : new Squeeze(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0);
            for (int k = 0; k < KNOTS; k++) {
                knots[i][k] = supports[i].inverse(Sample.quantile(sorted, Normal.cdf(k * STEP - REACH)));
            }
            scores[i] = unitScores(columns[i], sorted);
            for (int j = 0; j < i; j++) {
                factor[i * n + j] = (1 - RIDGE) * Sample.dot(scores[i], scores[j]);
            }
            factor[i * n + i] = 1;
        }
        Cholesky.factor(factor, n);
    }

    /** Returns the normal scores of the ranks, with a norm of 1 unless all are tied. */
    private static double[] unitScores(double[] values, double[] sorted) {
        double[] scores = Arrays.stream(values)
                .map(value -> Sample.countBelow(sorted, value) + Sample.countBelow(sorted, Math.nextUp(value)))
                .map(twice -> Normal.quantile(twice / (2 * values.length)))
                .toArray();
        double norm = Math.max(Double.MIN_NORMAL, Math.sqrt(Sample.squaredNorm(scores)));
        return Arrays.stream(scores).map(score -> score / norm).toArray();
    }

    public int size() {
        return n;
    }

    /** Turns normal scores into white coordinates, in place. */
    public void whiten(double[] scores) {
        Cholesky.forward(factor, n, scores);
    }

    /** Writes the values of some white coordinates, and each one's slope in its normal score. */
    public void transform(double[] white, double[] values, double[] slopes) {
        System.arraycopy(white, 0, values, 0, n);
        Cholesky.multiply(factor, n, values);
        for (int i = 0; i < n; i++) {
            double place = (values[i] + REACH) / STEP;
            int k = Math.max(0, Math.min(KNOTS - 2, (int) place));
            double rise = knots[i][k + 1] - knots[i][k];
            double free = knots[i][k] + (place - k) * rise;
            values[i] = supports[i].apply(free);
            slopes[i] = supports[i].slope(free) * rise / STEP;
        }
    }

    /** Turns a gradient in the values into that in the white coordinates, given the slopes there. */
    public void pullBack(double[] slopes, double[] gradient) {
        for (int i = 0; i < n; i++) {
            gradient[i] *= slopes[i];
        }
        Cholesky.multiplyTransposed(factor, n, gradient);
    }
}
