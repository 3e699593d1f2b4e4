package org.mindose.api;

import java.util.random.RandomGenerator;

/**
 * The prior distribution of a population parameter. The priors that the factories below make print themselves in the
 * notation of a priors file.
 */
public interface Prior {
    /** Returns the log density up to a constant, or negative infinity outside the support. */
    double logDensity(double value);

    double draw(RandomGenerator random);

    /** Returns the lower end of the support. Stating a finite end keeps the sampler from proposing values past it. */
    default double lower() {
        return Double.NEGATIVE_INFINITY;
    }

    /** Returns the upper end of the support. */
    default double upper() {
        return Double.POSITIVE_INFINITY;
    }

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

            @Override
            public double lower() {
                return lower;
            }

            @Override
            public double upper() {
                return upper;
            }

            @Override
            public String toString() {
                return "uniform(" + lower + ", " + upper + ")";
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

            @Override
            public double lower() {
                return 0;
            }

            @Override
            public String toString() {
                return "half-normal(" + scale + ")";
            }
        };
    }

    static Prior normal(double mean, double sd) {
        Checks.requirePositive("a normal prior's standard deviation", sd);
        Checks.requireBounds("a normal prior", mean - sd, mean + sd);
        return new Prior() {
            @Override
            public double logDensity(double value) {
                return -(value - mean) * (value - mean) / (2 * sd * sd);
            }

            @Override
            public double draw(RandomGenerator random) {
                return mean + sd * random.nextGaussian();
            }

            @Override
            public String toString() {
                return "normal(" + mean + ", " + sd + ")";
            }
        };
    }

    /** Returns the prior under which ln(value - shift) is normal. */
    static Prior logNormal(double mean, double sd, double shift) {
        Prior normal = normal(mean, sd);
        return new Prior() {
            @Override
            public double logDensity(double value) {
                double log = Math.log(value - shift);
                return value > shift ? normal.logDensity(log) - log : Double.NEGATIVE_INFINITY;
            }

            @Override
            public double draw(RandomGenerator random) {
                return shift + Math.exp(normal.draw(random));
            }

            @Override
            public double lower() {
                return shift;
            }

            @Override
            public String toString() {
                return "log-normal(" + mean + ", " + sd + (shift == 0 ? "" : ", " + shift) + ")";
            }
        };
    }

    /** Returns the distribution of ln X for an X that is uniform on (lower, upper). The lower end may be 0. */
    static Prior logOfUniform(double lower, double upper) {
        Checks.requireBounds("a log-of-uniform prior", lower, upper);
        if (lower < 0) {
            throw new IllegalArgumentException("a log-of-uniform prior cannot start below 0");
        }
        double bottom = Math.log(lower);
        double top = Math.log(upper);
        return new Prior() {
            @Override
            public double logDensity(double log) {
                return log > bottom && log < top ? log : Double.NEGATIVE_INFINITY;
            }

            /** The exponential distribution is memoryless, so a draw modulo c is exponential truncated to (0, c). */
            @Override
            public double draw(RandomGenerator random) {
                return top - random.nextExponential() % (top - bottom);
            }

            @Override
            public double lower() {
                return bottom;
            }

            @Override
            public double upper() {
                return top;
            }

            @Override
            public String toString() {
                return "log-of-uniform(" + lower + ", " + upper + ")";
            }
        };
    }
}
