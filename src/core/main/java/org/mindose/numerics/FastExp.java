package org.mindose.numerics;

import java.util.stream.IntStream;

/**
 * Computes exp(x) from a table and a short series, to within two units in the last place. The compiler cannot inline
 * {@code Math.exp}, and one likelihood needs about seventy calls, which took a tenth of the screen's time.
 */
public final class FastExp {
    private static final int BITS = 7;
    private static final int STEPS = 1 << BITS;

    /** Adding this rounds a number to an integer, and leaves that integer in the sum's lowest bits. */
    private static final double ROUNDER = 0x1.8p52;

    /**
     * The table's step ln 2/{@link #STEPS} is split into two parts. This one has so few bits that its multiples are
     * exact.
     */
    private static final double STEP_HIGH = 0x1.62e42feep-1 / STEPS;

    private static final double STEP_LOW = 0x1.a39ef35793c76p-33 / STEPS;
    private static final double INVERSE_STEP = 1 / (STEP_HIGH + STEP_LOW);

    /** The bits of 2^(j/{@link #STEPS}) for each j. */
    private static final long[] POWERS = IntStream.range(0, STEPS)
            .mapToLong(j -> Double.doubleToRawLongBits(StrictMath.pow(2, (double) j / STEPS)))
            .toArray();

    /** Beyond this magnitude the result nears overflow or underflow, and {@code Math.exp} is used. */
    private static final double MAX_ARGUMENT = 700;

    private FastExp() {}

    public static double of(double x) {
        if (!(Math.abs(x) < MAX_ARGUMENT)) {
            return Math.exp(x);
        }
        double shifted = x * INVERSE_STEP + ROUNDER;
        int steps = (int) Double.doubleToRawLongBits(shifted);
        double whole = shifted - ROUNDER;
        double remainder = x - whole * STEP_HIGH - whole * STEP_LOW;
        double power = Double.longBitsToDouble(POWERS[steps & (STEPS - 1)] + ((long) (steps >> BITS) << 52));
        double square = remainder * remainder;
        return power
                + power
                        * (remainder
                                + square
                                        * (0.5
                                                + remainder * (1.0 / 6)
                                                + square * (1.0 / 24 + remainder * (1.0 / 120))));
    }
}
