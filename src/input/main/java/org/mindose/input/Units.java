package org.mindose.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;
import org.mindose.table.Findings;
import org.mindose.table.Header;

/** The units of time and dose, as headings and options spell them. */
public final class Units {
    static final BigDecimal WEEK = BigDecimal.valueOf(7);

    private static final Map<Pattern, BigDecimal> DAYS_IN = Map.of(
            Pattern.compile("d|days?|j|jours?|tage?|dias?"),
            BigDecimal.ONE,
            Pattern.compile("w|wks?|weeks?|weekly|sem|semaines?|semanas?|wochen?"),
            WEEK,
            Pattern.compile("fortnights?"),
            BigDecimal.valueOf(14),
            Pattern.compile("mo|months?|mois|monate?|mes|meses"),
            new BigDecimal("30.4375"),
            Pattern.compile("y|yrs?|years?|ans?|annees?|jahre?|anos?"),
            new BigDecimal("365.25"),
            Pattern.compile("h|hrs?|hours?|heures?"),
            BigDecimal.ONE.divide(BigDecimal.valueOf(24), MathContext.DECIMAL128));
    private static final Pattern DOSE =
            Pattern.compile("(ug|mcg|microgram(?:me)?s?|mg)?(?:per|par|pro|every|q)?([1-9]\\d?)?(\\p{L}*)");

    private Units() {}

    /**
     * What a dose column's numbers are.
     *
     * @param micrograms in one unit of the column
     * @param days that one dose covers, where the unit says so
     * @param perInjection whether the unit says that an interval is needed
     */
    record DoseUnit(BigDecimal micrograms, Optional<BigDecimal> days, boolean perInjection) {}

    /** Returns the days in a unit of time. */
    static Optional<BigDecimal> days(String unit) {
        String key = Header.key(unit);
        return DAYS_IN.entrySet().stream()
                .filter(entry -> entry.getKey().matcher(key).matches())
                .map(Map.Entry::getValue)
                .findAny();
    }

    /** Reads a unit such as {@code µg/week}, {@code mg}, {@code day} or {@code µg per 2 weeks}. */
    static Optional<DoseUnit> dose(String unit) {
        Matcher parts = DOSE.matcher(Header.key(unit));
        if (!parts.matches() || unit.contains("%")) {
            return Optional.empty();
        }
        BigDecimal micrograms = BigDecimal.valueOf("mg".equals(parts.group(1)) ? 1000 : 1);
        boolean injection = parts.group(3).matches("inj|injections?|injektion|dose");
        if (parts.group(2) == null && (injection || parts.group(3).isEmpty())) {
            return Optional.of(new DoseUnit(micrograms, Optional.empty(), injection));
        }
        BigDecimal count = new BigDecimal(Objects.toString(parts.group(2), "1"));
        return days(parts.group(3)).map(days -> new DoseUnit(micrograms, Optional.of(days.multiply(count)), false));
    }

    /** Refuses a mistyped unit option. */
    public static void requireKnown(Hints hints) {
        if (dose(hints.doseUnit()).isEmpty()) {
            throw new Refusal("--dose-unit: " + Findings.quote(hints.doseUnit()) + " is no unit of dose. "
                    + Names.suggest(hints.doseUnit(), List.of("week", "day", "injection", "mg/week", "ug/2weeks")));
        }
        if (!hints.timeUnit().isEmpty() && days(hints.timeUnit()).isEmpty()) {
            throw new Refusal("--time-unit: " + Findings.quote(hints.timeUnit()) + " is no unit of time. "
                    + Names.suggest(hints.timeUnit(), List.of("days", "weeks", "months", "years", "hours")));
        }
    }

    /** Returns the nearest double to a number of 12 digits, so that every spelling of a value, and our own tables, agree. */
    static double exact(BigDecimal value) {
        return value.round(new MathContext(Numbers.DIGITS, RoundingMode.HALF_EVEN))
                .doubleValue();
    }
}
