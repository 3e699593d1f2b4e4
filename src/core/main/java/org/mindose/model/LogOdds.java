package org.mindose.model;

import org.mindose.numerics.FastExp;

/** Converts between a VAF and its log odds, ln(VAF/(1 - VAF)). */
public final class LogOdds {
    /** A fraction is kept this far from 0 and 1, so that its log odds are finite. */
    private static final double MIN_FRACTION = 1e-12;

    private LogOdds() {}

    public static double of(double fraction) {
        double clamped = fraction;
        if (fraction < MIN_FRACTION) {
            clamped = MIN_FRACTION;
        } else if (fraction > 1 - MIN_FRACTION) {
            clamped = 1 - MIN_FRACTION;
        }
        return Math.log(clamped / (1 - clamped));
    }

    /** Returns the derivative of {@link #of}. */
    static double slope(double fraction) {
        return fraction < MIN_FRACTION || fraction > 1 - MIN_FRACTION ? 0 : 1 / (fraction * (1 - fraction));
    }

    public static double toFraction(double logOdds) {
        return 1 / (1 + FastExp.of(-logOdds));
    }
}
