package org.mindose.plugins;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.jspecify.annotations.NullMarked;

/**
 * Student's t distribution, and its convolution with a normal distribution. A t variate is a normal variate whose
 * precision λ is gamma distributed, so the convolution is a mixture of normal distributions. The trapezoid rule on ln λ
 * sums that mixture to a relative error of about 0.001.
 */
@NullMarked
final class StudentT {
    private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);
    private static final int NODES = 48;
    /** The sum over the nodes stops at a term that is smaller than this fraction of the sum so far. */
    private static final double NEGLIGIBLE = 1e-3;

    /** The last distribution made. Its constants are slow to compute, and every visit needs the same ones. */
    private static volatile StudentT cached = new StudentT(8);

    final double degreesOfFreedom;
    private final double logConstant;

    /** The value of 1/λ at each node of the trapezoid rule, ascending. */
    private final double[] variances = new double[NODES];

    private final double[] weights = new double[NODES];

    private StudentT(double degreesOfFreedom) {
        this.degreesOfFreedom = degreesOfFreedom;
        double shape = degreesOfFreedom / 2;
        double logGamma = LogGamma.value(shape);
        logConstant = LogGamma.value(shape + 0.5) - logGamma - Math.log(Math.PI * degreesOfFreedom) / 2;

        // ln λ has a standard deviation of about 1/√shape, and an upper tail that is far shorter than the lower.
        double step = 1.3 / Math.sqrt(shape + 0.7);
        double logScale = shape * Math.log(shape) - logGamma + Math.log(step);
        double logPrecision = Math.log(1 + 3 / Math.sqrt(shape) + 2 / shape);
        double precision = Math.exp(logPrecision);
        double ratio = Math.exp(-step);
        for (int j = 0; j < NODES; j++) {
            variances[j] = 1 / precision;
            weights[j] = Math.exp(logScale + shape * (logPrecision - precision));
            logPrecision -= step;
            precision *= ratio;
        }
    }

    static StudentT of(double degreesOfFreedom) {
        StudentT distribution = cached;
        if (distribution.degreesOfFreedom != degreesOfFreedom) {
            distribution = new StudentT(degreesOfFreedom);
            cached = distribution;
        }
        return distribution;
    }

    double logDensity(double t) {
        return logConstant - (degreesOfFreedom + 1) / 2 * Math.log(1 + t * t / degreesOfFreedom);
    }

    double cdf(double t) {
        double tail =
                RegularizedBeta.value(degreesOfFreedom / (degreesOfFreedom + t * t), degreesOfFreedom / 2, 0.5) / 2;
        return Math.max(Double.MIN_NORMAL, t < 0 ? tail : 1 - tail);
    }

    /**
     * Evaluates the distribution of the sum of a scaled t variate and a normal variate.
     *
     * @param residual the distance from the sum's centre at which it is evaluated
     * @param side 0 for the density there, 1 for the probability below it, and -1 for the probability above it
     * @param squaredScale the square of the t variate's scale
     * @param variance the variance of the normal variate
     * @param out receives the density or probability, and then its first four derivatives with respect to the centre
     */
    void convolve(double residual, int side, double squaredScale, double variance, double[] out) {
        double total = 0;
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        double mass = 0;
        for (int j = 0; j < NODES; j++) {
            double precision = 1 / (variance + squaredScale * variances[j]);
            double inverseSd = Math.sqrt(precision);
            double weightedResidual = residual * precision;
            double square = weightedResidual * weightedResidual;
            double density = weights[j] * inverseSd * Math.exp(-residual * weightedResidual / 2);
            total += density;
            first += density * weightedResidual;
            second += density * (square - precision);
            third += density * weightedResidual * (square - 3 * precision);
            fourth += density * (square * (square - 6 * precision) + 3 * precision * precision);

            double probability =
                    side == 0 ? 0 : weights[j] * Erfc.value(-side * residual * inverseSd / Math.sqrt(2)) / 2;
            mass += probability;
            if (side == 0 ? density < NEGLIGIBLE * total : probability < NEGLIGIBLE * mass) {
                break;
            }
        }

        // The derivative of a probability with respect to the centre is -side times the density.
        double scale = (side == 0 ? 1 : -side) / ROOT_TWO_PI;
        out[0] = side == 0 ? scale * total : mass;
        out[1] = scale * (side == 0 ? first : total);
        out[2] = scale * (side == 0 ? second : first);
        out[3] = scale * (side == 0 ? third : second);
        out[4] = scale * (side == 0 ? fourth : third);
    }
}
