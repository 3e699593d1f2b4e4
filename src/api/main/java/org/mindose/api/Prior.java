package org.mindose.api;

import java.util.random.RandomGenerator;

/** The prior of an observation model's parameter. */
public interface Prior {
    /** Returns the log density up to a constant, or negative infinity outside the support. */
    double logDensity(double value);

    double draw(RandomGenerator random);

    static Prior uniform(double lower, double upper) {
        Checks.requireBounds("a uniform prior", lower, upper);
        return new Prior() {
            @Override
            public double logDensity(double value) {
                return value >= lower && value <= upper ? 0 : Double.NEGATIVE_INFINITY;
            }

            @Override
            public double draw(RandomGenerator random) {
                return random.nextDouble(lower, upper);
            }
        };
    }

    static Prior halfNormal(double scale) {
        Checks.requirePositive("a half-normal prior's scale", scale);
        return new Prior() {
            @Override
            public double logDensity(double value) {
                return value > 0 ? -value * value / (2 * scale * scale) : Double.NEGATIVE_INFINITY;
            }

            @Override
            public double draw(RandomGenerator random) {
                return scale * Math.abs(random.nextGaussian());
            }
        };
    }
}
