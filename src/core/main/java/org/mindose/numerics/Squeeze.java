package org.mindose.numerics;

/**
 * A smooth bijection from the real line onto an interval, whose ends may be infinite. It is the identity further than
 * {@code width} from both ends, and nears each end exponentially.
 */
public record Squeeze(double lower, double upper, double width) {
    /** Rounding can put a value on an end. It then stands for a point this many widths out. */
    private static final double FURTHEST = 30;

    public double apply(double u) {
        if (u < lower + width) {
            return lower + width * slope(u);
        }
        return u > upper - width ? upper - width * slope(u) : u;
    }

    public double slope(double u) {
        double log = logSlope(u);
        return log == 0 ? 1 : Exponential.of(log);
    }

    public double logSlope(double u) {
        return u < lower + width ? (u - lower - width) / width : u > upper - width ? (upper - width - u) / width : 0;
    }

    /** Returns the derivative of {@link #logSlope}. */
    public double logSlopeGradient(double u) {
        return u < lower + width ? 1 / width : u > upper - width ? -1 / width : 0;
    }

    public double inverse(double value) {
        if (value < lower + width) {
            return lower + width + depth(value - lower);
        }
        return value > upper - width ? upper - width - depth(upper - value) : value;
    }

    private double depth(double gap) {
        return width * Math.max(-FURTHEST, Math.log(Math.max(0, gap) / width));
    }
}
