package org.mindose.population;

import java.util.random.RandomGenerator;
/** The flat Dirichlet prior on a patient's clonal fractions on day 0, as a density on the first coordinates, ln η. */
public final class StartPrior {
    private StartPrior() {}

    public static double log(int clones, double[] x) {
        double total = 1;
        double sum = 0;
        for (int c = 0; c < clones; c++) {
            total += Math.exp(x[c]);
            sum += x[c];
        }
        return (clones == 2 ? Math.log(2) : 0) + sum - (clones + 1) * Math.log(total);
    }

    /** Adds the gradient, and the lower triangle of the negative Hessian. */
    static void differentiate(int clones, double[] x, double[] score, double[] information) {
        double total = 1;
        for (int c = 0; c < clones; c++) {
            total += Math.exp(x[c]);
        }
        for (int c = 0; c < clones; c++) {
            double share = Math.exp(x[c]) / total;
            score[c] += 1 - (clones + 1) * share;
            // The tails are exponential and have no curvature; the floor keeps an approximation of them proper.
            information[c * x.length + c] += Math.max(0.25, (clones + 1) * share * (1 - share));
            for (int d = 0; d < c; d++) {
                information[c * x.length + d] -= (clones + 1) * share * Math.exp(x[d]) / total;
            }
        }
    }

    static void draw(int clones, RandomGenerator random, double[] x) {
        double wildType = random.nextExponential();
        for (int c = 0; c < clones; c++) {
            x[c] = Math.log(random.nextExponential() / wildType);
        }
    }
}
