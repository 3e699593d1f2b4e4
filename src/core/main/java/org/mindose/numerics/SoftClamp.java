package org.mindose.numerics;

/**
 * A smooth bijection from the real line onto an interval, whose ends may be infinite. It is the identity farther than
 * {@code width} from both ends, and approaches each end exponentially.
 */
public record SoftClamp(double lower, double upper, double width) {
    /**
     * Rounding can put a value exactly on an end. Its inverse is then this many widths into the tail, and not infinite.
     */
    private static final double MAX_TAIL_WIDTHS = 30;

    public double apply(double u) {
        if (u < lower + width) {
            return lower + width * slope(u);
        }
        return u > upper - width ? upper - width * slope(u) : u;
    }

    /** Returns the derivative of {@link #apply}. */
    public double slope(double u) {
        double log = logSlope(u);
        return log == 0 ? 1 : FastExp.of(log);
    }

    public double logSlope(double u) {
        if (u < lower + width) {
            return (u - lower - width) / width;
        }
        return u > upper - width ? (upper - width - u) / width : 0;
    }

    /** Returns the derivative of {@link #logSlope}. */
    public double logSlopeGradient(double u) {
        if (u < lower + width) {
            return 1 / width;
        }
        return u > upper - width ? -1 / width : 0;
    }

    public double inverse(double value) {
        if (value < lower + width) {
            return lower + width + tailOffset(value - lower);
        }
        return value > upper - width ? upper - width - tailOffset(upper - value) : value;
    }

    /** Inverts the exponential tail: returns the offset, 0 or less, at which the map is this gap from its end. */
    private double tailOffset(double gap) {
        return width * Math.max(-MAX_TAIL_WIDTHS, Math.log(Math.max(0, gap) / width));
    }
}
