package org.mindose.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.mindose.layout.DoseUnit;
import org.mindose.layout.Spelling;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;
import org.mindose.table.Findings;

/** Checks the options that give units, and rounds what is converted from them. */
public final class Units {
    private Units() {}

    /** Refuses a mistyped unit option. */
    public static void requireKnown(Hints hints) {
        if (DoseUnit.of(hints.doseUnit()).isEmpty()) {
            throw new Refusal("--dose-unit: " + Findings.quote(hints.doseUnit()) + " is no unit of dose. "
                    + Names.suggest(hints.doseUnit(), List.of("week", "day", "injection", "mg/week", "ug/2weeks")));
        }
        if (!hints.timeUnit().isEmpty() && Spelling.days(hints.timeUnit()).isEmpty()) {
            throw new Refusal("--time-unit: " + Findings.quote(hints.timeUnit()) + " is no unit of time. "
                    + Names.suggest(hints.timeUnit(), List.of("days", "weeks", "months", "years", "hours")));
        }
    }

    /** Writes a number for a message. */
    static String text(double value) {
        return Numbers.format(value, 6);
    }

    /** Returns the nearest double to a number of 12 digits, so that every spelling of a value, and our own tables, agree. */
    static double exact(BigDecimal value) {
        return value.round(new MathContext(Numbers.DIGITS, RoundingMode.HALF_EVEN))
                .doubleValue();
    }
}
