package org.mindose.numerics;

import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.apache.commons.numbers.gamma.LogGamma;

/** The normal distribution, accurate far into its tails, with helpers for the t and χ² distributions. */
public final class StandardNormal {
    public static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

    private static final double ROOT_TWO = Math.sqrt(2);

    private StandardNormal() {}

    public static double cdf(double z) {
        return 0.5 * Erfc.value(-z / ROOT_TWO);
    }

    public static double quantile(double p) {
        return -ROOT_TWO * InverseErfc.value(2 * p);
    }

    /** Returns a quantile of a truncated normal distribution, whose bounds must be within 35 sd of the mean. */
    public static double truncatedQuantile(double p, double mean, double sd, double lower, double upper) {
        if (lower + upper > 2 * mean) {
            // The distribution function is accurate only in the lower tail, so the upper tail is reflected.

            return -truncatedQuantile(1 - p, -mean, sd, -upper, -lower);
        }
        double below = cdf((lower - mean) / sd);
        double value = mean + sd * quantile(below + p * (cdf((upper - mean) / sd) - below));
        return Math.max(lower, Math.min(upper, value));
    }

    /** Returns the log density of the standard multivariate t distribution at its centre. */
    public static double logStudentConstant(int degreesOfFreedom, int dimension) {
        return LogGamma.value((degreesOfFreedom + dimension) / 2.0)
                - LogGamma.value(degreesOfFreedom / 2.0)
                - dimension / 2.0 * Math.log(degreesOfFreedom * Math.PI);
    }

    /** Draws from the χ² distribution. */
    public static double chiSquare(int degreesOfFreedom, RandomGenerator random) {
        double sum = 0;
        for (int i = 0; i < degreesOfFreedom / 2; i++) {
            sum += 2 * random.nextExponential();
        }
        double odd = degreesOfFreedom % 2 == 0 ? 0 : random.nextGaussian();
        return sum + odd * odd;
    }
}
