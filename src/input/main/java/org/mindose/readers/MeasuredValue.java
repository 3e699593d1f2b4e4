package org.mindose.readers;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.mindose.notice.Numbers;

/** A measured value, which may be only an upper limit. */
record MeasuredValue(double value, boolean upperLimit) {
    static final String NOT_A_COUNT = "is not a count. Give a whole number from 0 to 10 million";

    private static final double MAX_COUNT = 1e7;

    /**
     * Rounds a number to 12 significant digits, so that every spelling of a value gives the same double, and a table
     * that mindose wrote is read back unchanged.
     */
    static double rounded(BigDecimal value) {
        return value.round(new MathContext(Numbers.DIGITS, RoundingMode.HALF_EVEN))
                .doubleValue();
    }

    static boolean isCount(double value) {
        return value >= 0 && value <= MAX_COUNT && value == Math.rint(value);
    }

    @Override
    public String toString() {
        return (upperLimit ? "<" : "") + Numbers.format(value);
    }
}
