package org.mindose.population;

import java.util.random.RandomGenerator;
import org.mindose.numerics.FastExp;
import org.mindose.numerics.StandardNormal;

/**
 * The paper's flat Dirichlet prior on a patient's clonal fractions on day 0. As a density of x = ln η for C clones it
 * is
 *
 * <pre>p(x) = C! exp(Σ x) / (1 + Σ exp x)^(C + 1)</pre>
 *
 * <p>The default sampler needs a normal distribution for every random effect. It therefore gives ln η a wide normal
 * distribution, and multiplies the likelihood by the ratio of this prior to that one, which leaves the posterior exact.
 *
 * <p>Each method takes the number of clones, 1 or 2, and reads that many leading elements of x.
 */
public final class InitialFractionPrior {
    /** The sd of that normal distribution, whose mean is 0. It is wider than the prior, whose tails are exponential. */
    static final double NORMAL_SD = 2.5;

    private static final double NORMAL_PRECISION = 1 / (NORMAL_SD * NORMAL_SD);
    private static final double NORMAL_LOG_NORMALISER = Math.log(NORMAL_SD) + StandardNormal.LOG_ROOT_TWO_PI;

    private InitialFractionPrior() {}

    /** Returns ln p(x). */
    public static double logDensity(int clones, double[] x) {
        double logNumerator = clones == 2 ? Math.log(2) + x[0] + x[1] : x[0];
        return logNumerator - (clones + 1) * Math.log(totalSize(clones, x));
    }

    /** Returns 1 + Σ η, the size of the wild type and the clones together. */
    private static double totalSize(int clones, double[] x) {
        return 1 + FastExp.of(x[0]) + (clones == 2 ? FastExp.of(x[1]) : 0);
    }

    /** Returns the logarithm of the ratio of p(x) to the wide normal density. */
    static double logRatio(int clones, double[] x) {
        double sum = logDensity(clones, x);
        for (int c = 0; c < clones; c++) {
            sum += NORMAL_LOG_NORMALISER + NORMAL_PRECISION * x[c] * x[c] / 2;
        }
        return sum;
    }

    /**
     * Adds the derivatives of {@link #logRatio} to those of a log-likelihood.
     *
     * @param information receives the lower triangle of the negative Hessian, unless the array is empty
     */
    static void addRatioDerivatives(int clones, double[] x, double[] gradient, double[] information) {
        double total = totalSize(clones, x);
        for (int c = 0; c < clones; c++) {
            double fraction = FastExp.of(x[c]) / total;
            gradient[c] += 1 - (clones + 1) * fraction + NORMAL_PRECISION * x[c];
            if (information.length == 0) {
                continue;
            }
            int row = c * gradient.length;
            for (int d = 0; d < c; d++) {
                information[row + d] += -(clones + 1) * fraction * FastExp.of(x[d]) / total;
            }
            // The prior's tails have no curvature. The floor of 0 leaves that of the normal distribution there.
            information[row + c] += Math.max(0, (clones + 1) * fraction * (1 - fraction) - NORMAL_PRECISION);
        }
    }

    /** Draws ln η from this prior, and writes its random effects under the wide normal distribution. */
    static void drawRandomEffects(int clones, RandomGenerator random, double[] v) {
        double wildType = random.nextExponential();
        for (int c = 0; c < clones; c++) {
            v[c] = Math.log(random.nextExponential() / wildType) / NORMAL_SD;
        }
    }
}
