package org.mindose.numerics;

import java.util.stream.IntStream;

/**
 * The exponential by a table and a short series, within two units in the last place. {@code Math.exp} is a call that the
 * compiler cannot inline; a likelihood needs seventy, which made a tenth of the screen's profile.
 */
public final class Exponential {
    private static final int BITS = 7;
    private static final int STEPS = 1 << BITS;

    /** Adding this rounds a number to an integer, and leaves that integer in the sum's lowest bits. */
    private static final double ROUNDER = 0x1.8p52;

    /** One step, ln 2/{@link #STEPS}, in two parts, the first so short that its multiples are exact. */
    private static final double STEP_HIGH = 0x1.62e42feep-1 / STEPS;

    private static final double STEP_LOW = 0x1.a39ef35793c76p-33 / STEPS;
    private static final double PER_STEP = 1 / (STEP_HIGH + STEP_LOW);

    private static final long[] POWERS = IntStream.range(0, STEPS)
            .mapToLong(j -> Double.doubleToRawLongBits(StrictMath.pow(2, (double) j / STEPS)))
            .toArray();

    private Exponential() {}

    public static double of(double x) {
        if (!(Math.abs(x) < 700)) {
            return Math.exp(x);
        }
        double shifted = x * PER_STEP + ROUNDER;
        int steps = (int) Double.doubleToRawLongBits(shifted);
        double whole = shifted - ROUNDER;
        double rest = x - whole * STEP_HIGH - whole * STEP_LOW;
        double power = Double.longBitsToDouble(POWERS[steps & (STEPS - 1)] + ((long) (steps >> BITS) << 52));
        double square = rest * rest;
        return power + power * (rest + square * (0.5 + rest * (1.0 / 6) + square * (1.0 / 24 + rest * (1.0 / 120))));
    }
}
