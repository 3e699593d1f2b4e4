package org.mindose.plugins;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.jspecify.annotations.NullMarked;

/**
 * Student's t distribution, and its convolution with a normal one. A t variate is a normal one whose precision λ is gamma distributed, so
 * the convolution is a mixture of normal distributions. The trapezoid rule on ln λ sums that to a relative error of about 0.001.
 */
@NullMarked
final class Student {
    private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);
    private static final int NODES = 48;
    private static final double NEGLIGIBLE = 1e-3;

    /** The last one made. Its constants are slow to compute, and every visit needs the same. */
    private static volatile Student last = new Student(8);

    final double freedom;
    private final double logConstant;

    /** Each node's 1/λ, ascending, and its weight. */
    private final double[] variances = new double[NODES];

    private final double[] weights = new double[NODES];

    private Student(double freedom) {
        this.freedom = freedom;
        double shape = freedom / 2;
        double logGamma = LogGamma.value(shape);
        logConstant = LogGamma.value(shape + 0.5) - logGamma - Math.log(Math.PI * freedom) / 2;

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

    static Student of(double freedom) {
        Student known = last;
        if (known.freedom != freedom) {
            known = new Student(freedom);
            last = known;
        }
        return known;
    }

    double logDensity(double t) {
        return logConstant - (freedom + 1) / 2 * Math.log(1 + t * t / freedom);
    }

    double below(double t) {
        double tail = RegularizedBeta.value(freedom / (freedom + t * t), freedom / 2, 0.5) / 2;
        return Math.max(Double.MIN_NORMAL, t < 0 ? tail : 1 - tail);
    }

    /**
     * Takes the sum of a t variate with a squared scale and a normal variate with a variance. It writes the sum's density at some gap from its
     * centre (side 0), or its probability of lying below (1) or above (-1) that gap, and then the first four derivatives by the centre.
     */
    void convolve(double gap, int side, double squaredScale, double variance, double[] out) {
        double total = 0;
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        double mass = 0;
        for (int j = 0; j < NODES; j++) {
            double precision = 1 / (variance + squaredScale * variances[j]);
            double root = Math.sqrt(precision);
            double pull = gap * precision;
            double square = pull * pull;
            double density = weights[j] * root * Math.exp(-gap * pull / 2);
            total += density;
            first += density * pull;
            second += density * (square - precision);
            third += density * pull * (square - 3 * precision);
            fourth += density * (square * (square - 6 * precision) + 3 * precision * precision);

            double probability = side == 0 ? 0 : weights[j] * Erfc.value(-side * gap * root / Math.sqrt(2)) / 2;
            mass += probability;
            if (side == 0 ? density < NEGLIGIBLE * total : probability < NEGLIGIBLE * mass) {
                break;
            }
        }

        // The derivative of a probability by the centre is the density, with the side's opposite sign.
        double scale = (side == 0 ? 1 : -side) / ROOT_TWO_PI;
        out[0] = side == 0 ? scale * total : mass;
        out[1] = scale * (side == 0 ? first : total);
        out[2] = scale * (side == 0 ? second : first);
        out[3] = scale * (side == 0 ? third : second);
        out[4] = scale * (side == 0 ? fourth : third);
    }
}
