package org.mindose.population;

import java.util.random.RandomGenerator;
import org.mindose.numerics.Exponential;
import org.mindose.numerics.Normal;

/** The flat Dirichlet prior on a patient's clonal fractions on day 0, as a density on the first coordinates, ln η. */
public final class StartPrior {
    /** The sd of the normal law around 0 that stands in for it. That is wider than the prior, whose tails are exponential. */
    static final double STAND_IN = 2.5;

    private static final double PRECISION = 1 / (STAND_IN * STAND_IN);
    private static final double LOG_CONSTANT = Math.log(STAND_IN) + Normal.LOG_ROOT_TWO_PI;

    private StartPrior() {}

    public static double log(int clones, double[] x) {
        double sum = clones == 2 ? Math.log(2) + x[0] + x[1] : x[0];
        return sum - (clones + 1) * Math.log(total(clones, x));
    }

    private static double total(int clones, double[] x) {
        return 1 + Exponential.of(x[0]) + (clones == 2 ? Exponential.of(x[1]) : 0);
    }

    /** Returns the logarithm of the prior over its stand-in. */
    static double logRatio(int clones, double[] x) {
        double sum = log(clones, x);
        for (int c = 0; c < clones; c++) {
            sum += LOG_CONSTANT + PRECISION * x[c] * x[c] / 2;
        }
        return sum;
    }

    /** Adds that logarithm's gradient, and the lower triangle of its negative Hessian unless that array is empty. */
    static void addRatio(int clones, double[] x, double[] score, double[] information) {
        double total = total(clones, x);
        for (int c = 0; c < clones; c++) {
            double share = Exponential.of(x[c]) / total;
            score[c] += 1 - (clones + 1) * share + PRECISION * x[c];
            for (int d = 0; d <= c && information.length > 0; d++) {
                // The tails have no curvature, so there the stand-in keeps its own.
                information[c * score.length + d] += d == c
                        ? Math.max(0, (clones + 1) * share * (1 - share) - PRECISION)
                        : -(clones + 1) * share * Exponential.of(x[d]) / total;
            }
        }
    }

    /** Draws the scores of the stand-in at which ln η follows the prior. */
    static void drawScores(int clones, RandomGenerator random, double[] x) {
        double wildType = random.nextExponential();
        for (int c = 0; c < clones; c++) {
            x[c] = Math.log(random.nextExponential() / wildType) / STAND_IN;
        }
    }
}
