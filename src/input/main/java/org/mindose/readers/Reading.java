package org.mindose.readers;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.mindose.notice.Numbers;

/** One measured cell. */
record Reading(double value, boolean upperLimit) {
    static final String NO_COUNT = "is not a count. Give a whole number from 0 to 10 million";

    /** Returns the nearest double to a number of 12 digits, so that every spelling of a value, and our own tables, agree. */
    static double exact(BigDecimal value) {
        return value.round(new MathContext(Numbers.DIGITS, RoundingMode.HALF_EVEN))
                .doubleValue();
    }

    static boolean isCount(double value) {
        return value >= 0 && value <= 1e7 && value == Math.rint(value);
    }

    @Override
    public String toString() {
        return (upperLimit ? "<" : "") + Numbers.format(value);
    }
}
