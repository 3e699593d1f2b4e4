package org.mindose.numerics;

import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.apache.commons.numbers.gamma.LogGamma;

/** The standard normal law, whole and truncated, accurate far into its tails. */
public final class Normal {
    public static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

    private static final double ROOT_TWO = Math.sqrt(2);
    /** Beyond this many standard deviations, a tail's mass is below the rounding error of 1. */
    private static final double NO_TAIL = 8.3;

    private Normal() {}

    public static double cdf(double z) {
        return 0.5 * Erfc.value(-z / ROOT_TWO);
    }

    public static double quantile(double p) {
        return -ROOT_TWO * InverseErfc.value(2 * p);
    }

    /** Returns log P(a ≤ Z ≤ b). */
    public static double logMass(double a, double b) {
        if (a + b > 0) {
            return logMass(-b, -a);
        }
        if (b > -20) {
            return b > NO_TAIL ? 0 : Math.log(cdf(b) - (a < b - 2 * NO_TAIL ? 0 : cdf(a)));
        }
        double lower = Erfcx.value(-a / ROOT_TWO) * Math.exp((b * b - a * a) / 2);
        return Math.log((Erfcx.value(-b / ROOT_TWO) - lower) / 2) - b * b / 2;
    }

    /** Returns the mean and variance of Z given a ≤ Z ≤ b, for finite bounds. */
    public static Moments truncatedMoments(double a, double b) {
        if (a < -NO_TAIL && b > NO_TAIL) {
            return new Moments(0, 1);
        }
        double logScale = logMass(a, b) + LOG_ROOT_TWO_PI;
        double atA = Math.exp(-a * a / 2 - logScale);
        double atB = Math.exp(-b * b / 2 - logScale);
        double mean = atA - atB;
        // Far in a tail the variance is a small difference of large terms, and rounding can push it out of range.
        return new Moments(mean, Math.max(1e-8, Math.min(1, 1 + a * atA - b * atB - mean * mean)));
    }

    /** Returns a quantile of the normal law with this mean and sd, truncated to bounds within 35 sd of the mean. */
    public static double truncatedQuantile(double p, double mean, double sd, double lower, double upper) {
        if (lower + upper > 2 * mean) {
            return -truncatedQuantile(1 - p, -mean, sd, -upper, -lower);
        }
        double below = cdf((lower - mean) / sd);
        double value = mean + sd * quantile(below + p * (cdf((upper - mean) / sd) - below));
        return Math.max(lower, Math.min(upper, value));
    }

    /** Returns the log density of the standard multivariate t law, up to a constant. */
    public static double logStudentKernel(int freedom, int dimension, double squaredNorm) {
        return -0.5 * (freedom + dimension) * Math.log(1 + squaredNorm / freedom);
    }

    /** Returns the constant that {@link #logStudentKernel} leaves out. */
    public static double logStudentConstant(int freedom, int dimension) {
        return LogGamma.value((freedom + dimension) / 2.0)
                - LogGamma.value(freedom / 2.0)
                - dimension / 2.0 * Math.log(freedom * Math.PI);
    }

    public static double chiSquare(int freedom, RandomGenerator random) {
        double sum = 0;
        for (int i = 0; i < freedom / 2; i++) {
            sum += 2 * random.nextExponential();
        }
        double odd = freedom % 2 == 0 ? 0 : random.nextGaussian();
        return sum + odd * odd;
    }

    public record Moments(double mean, double variance) {}
}
