package org.mindose.model;

import org.mindose.numerics.Exponential;

/** The log odds of a VAF. */
public final class LogOdds {
    /** Keeps them finite. */
    private static final double EDGE = 1e-12;

    private LogOdds() {}

    public static double of(double fraction) {
        double inside = fraction < EDGE ? EDGE : fraction > 1 - EDGE ? 1 - EDGE : fraction;
        return Math.log(inside / (1 - inside));
    }

    /** Returns the derivative of {@link #of}. */
    static double slope(double fraction) {
        return fraction < EDGE || fraction > 1 - EDGE ? 0 : 1 / (fraction * (1 - fraction));
    }

    public static double toFraction(double logOdds) {
        return 1 / (1 + Exponential.of(-logOdds));
    }
}
