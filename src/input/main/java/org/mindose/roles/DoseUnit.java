package org.mindose.roles;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mindose.cells.Header;
import org.mindose.cells.Lexicon;
import org.mindose.cohort.Dose;
import org.mindose.notice.Numbers;

/**
 * The unit of a dose: a mass and a period, either of which may be unstated.
 *
 * @param micrograms the number of micrograms in the unit of mass
 * @param days the number of days that one dose covers
 * @param perInjection whether the dose is per injection, so that an interval is needed
 */
public record DoseUnit(Optional<BigDecimal> micrograms, Optional<BigDecimal> days, boolean perInjection) {
    public static final DoseUnit UNSTATED = new DoseUnit(Optional.empty(), Optional.empty(), false);

    /** Splits a unit into its mass (group 1 for µg, 2 for mg, 3 for g) and the rest (group 4). */
    private static final Pattern MASS =
            Lexicon.compiled("\\W*?(?:in )?(?:({microgram})|({milligram})|(g|grams?)\\b)?[ .,]*(.*)");
    /** Splits a dose into its digits and the text after them. */
    private static final Pattern AMOUNT =
            Pattern.compile("(?s)[\\s:,]*(\\+?[.,]?\\d(?:[\\d.,'’]|\\s\\d{3}(?!\\d))*(?<![,])(?:[eE][+-]?\\d+)?)(.*)");

    /** A dose as it is written in a cell: its digits, and the unit after them. */
    public record WrittenDose(String digits, DoseUnit unit) {
        /** Reads a cell such as {@code 90}, {@code Pegasys 135 µg q2w} or {@code 0 (stopped)}. */
        public static Optional<WrittenDose> of(String text) {
            Matcher parts = AMOUNT.matcher(
                    Character.isDigit(text.charAt(0))
                            ? text
                            : Lexicon.namedPattern("before_amount")
                                    .matcher(Header.unaccented(text))
                                    .replaceAll(""));
            if (!parts.matches()) {
                return Optional.empty();
            }
            boolean hasNoUnit = parts.group(2).isEmpty()
                    || (parts.group(1).matches("0+") && !parts.group(2).matches(".*\\d.*"));
            return (hasNoUnit ? Optional.of(UNSTATED) : DoseUnit.of(parts.group(2)))
                    .map(unit -> new WrittenDose(parts.group(1), unit));
        }
    }

    /**
     * Reads a unit such as {@code µg/week}, {@code mg}, {@code day}, {@code µg per 2 weeks} or {@code mcg s.c. Q2W}.
     */
    public static Optional<DoseUnit> of(String unit) {
        Matcher parts = MASS.matcher(Lexicon.namedPattern("interferon_name")
                .matcher(Header.unaccented(unit))
                .replaceAll("")
                .replace("()", "")
                .strip());
        if (!parts.matches() || unit.contains("%")) {
            return Optional.empty();
        }
        Optional<BigDecimal> mass = massInMicrograms(parts);
        String rest = Header.key(parts.group(4));
        boolean injection = Lexicon.matches("per_injection", rest);
        boolean statesNoPeriod =
                rest.matches("sc|subcut(aneous(ly)?)?|") && !parts.group(4).contains("?");
        if (injection || statesNoPeriod) {
            return Optional.of(new DoseUnit(mass, Optional.empty(), injection));
        }
        return TimeExpressions.scheduleDays(parts.group(4)).map(days -> new DoseUnit(mass, Optional.of(days), false));
    }

    /** Returns 1 for µg, 1,000 for mg or 1,000,000 for g, from a match of {@link #MASS}. */
    private static Optional<BigDecimal> massInMicrograms(Matcher parts) {
        for (int group = 1; group <= 3; group++) {
            if (parts.group(group) != null) {
                return Optional.of(BigDecimal.TEN.pow(3 * (group - 1)));
            }
        }
        return Optional.empty();
    }

    /** Returns this unit, with an unstated mass or period taken from another unit. */
    public DoseUnit or(DoseUnit other) {
        return new DoseUnit(micrograms.or(other::micrograms), days.or(other::days), perInjection);
    }

    /** Returns the unit in a form that {@link #of} can read. */
    public String text() {
        String mass = micrograms
                .map(size -> List.of("µg", "mg", "g").get(size.precision() / 3))
                .orElse("");
        String period = days.map(span -> periodText(span.doubleValue())).orElse(perInjection ? "injection" : "");
        if (period.isEmpty()) {
            return mass;
        }
        return mass.isEmpty() ? "per " + period : mass + "/" + period;
    }

    private static String periodText(double days) {
        if (days == Dose.WEEK) {
            return "week";
        }
        return days == 1 ? "day" : Numbers.format(days, 15) + " days";
    }
}
