package org.mindose.population;

import java.util.random.RandomGenerator;
import org.mindose.numerics.Exponential;

/** The flat Dirichlet prior on a patient's clonal fractions on day 0, as a density on the first coordinates, ln η. */
public final class StartPrior {
    private StartPrior() {}

    public static double log(int clones, double[] x) {
        double sum = clones == 2 ? Math.log(2) + x[0] + x[1] : x[0];
        return sum - (clones + 1) * Math.log(total(clones, x));
    }

    private static double total(int clones, double[] x) {
        return 1 + Exponential.of(x[0]) + (clones == 2 ? Exponential.of(x[1]) : 0);
    }

    public static void addScore(int clones, double[] x, double[] score) {
        double total = total(clones, x);
        for (int c = 0; c < clones; c++) {
            score[c] += 1 - (clones + 1) * Exponential.of(x[c]) / total;
        }
    }

    /** Adds the lower triangle of the negative Hessian. */
    public static void addInformation(int clones, double[] x, double[] information) {
        double total = total(clones, x);
        for (int c = 0; c < clones; c++) {
            double share = Exponential.of(x[c]) / total;
            // The tails are exponential and have no curvature; the floor keeps an approximation of them proper.
            information[c * x.length + c] += Math.max(0.25, (clones + 1) * share * (1 - share));
            for (int d = 0; d < c; d++) {
                information[c * x.length + d] -= (clones + 1) * share * Exponential.of(x[d]) / total;
            }
        }
    }

    public static void draw(int clones, RandomGenerator random, double[] x) {
        double wildType = random.nextExponential();
        for (int c = 0; c < clones; c++) {
            x[c] = Math.log(random.nextExponential() / wildType);
        }
    }
}
