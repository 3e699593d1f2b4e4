package org.mindose.roles;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mindose.cells.Header;
import org.mindose.cells.Lexicon;
import org.mindose.notice.Numbers;

/**
 * What a dose's number is, as far as its unit says.
 *
 * @param micrograms in one unit
 * @param days that one dose covers
 * @param perInjection whether an interval is needed
 */
public record DoseUnit(Optional<BigDecimal> micrograms, Optional<BigDecimal> days, boolean perInjection) {
    public static final DoseUnit UNSTATED = new DoseUnit(Optional.empty(), Optional.empty(), false);

    private static final Pattern MASS =
            Lexicon.compiled("\\W*?(?:in )?(?:({microgram})|({milligram})|(g|grams?)\\b)?[ .,]*(.*)");
    private static final Pattern AMOUNT =
            Pattern.compile("(?s)[\\s:,]*(\\+?[.,]?\\d(?:[\\d.,'’]|\\s\\d{3}(?!\\d))*(?<![,])(?:[eE][+-]?\\d+)?)(.*)");

    /** A dose as a cell writes it: its digits, and the unit after them. */
    public record Written(String digits, DoseUnit unit) {
        /** Reads a cell such as {@code 90}, {@code Pegasys 135 µg q2w} or {@code 0 (stopped)}. */
        public static Optional<Written> of(String text) {
            Matcher parts = AMOUNT.matcher(
                    Character.isDigit(text.charAt(0))
                            ? text
                            : Lexicon.part("before_amount")
                                    .matcher(Header.unaccented(text))
                                    .replaceAll(""));
            if (!parts.matches()) {
                return Optional.empty();
            }
            boolean bare = parts.group(2).isEmpty()
                    || (parts.group(1).matches("0+") && !parts.group(2).matches(".*\\d.*"));
            return (bare ? Optional.of(UNSTATED) : DoseUnit.of(parts.group(2)))
                    .map(unit -> new Written(parts.group(1), unit));
        }
    }

    /** Reads a unit such as {@code µg/week}, {@code mg}, {@code day}, {@code µg per 2 weeks} or {@code mcg s.c. Q2W}. */
    public static Optional<DoseUnit> of(String unit) {
        Matcher parts = MASS.matcher(Lexicon.part("interferon_name")
                .matcher(Header.unaccented(unit))
                .replaceAll("")
                .replace("()", "")
                .strip());
        if (!parts.matches() || unit.contains("%")) {
            return Optional.empty();
        }
        Optional<BigDecimal> mass = IntStream.rangeClosed(1, 3)
                .filter(group -> parts.group(group) != null)
                .mapToObj(group -> BigDecimal.TEN.pow(3 * (group - 1)))
                .findFirst();
        String rest = Header.key(parts.group(4));
        boolean injection = Lexicon.is("per_injection", rest);
        return injection
                        || (rest.matches("sc|subcut(aneous(ly)?)?|")
                                && !parts.group(4).contains("?"))
                ? Optional.of(new DoseUnit(mass, Optional.empty(), injection))
                : Spelling.schedule(parts.group(4)).map(days -> new DoseUnit(mass, Optional.of(days), false));
    }

    /** Returns this with the mass and the period of another unit, where it has none of its own. */
    public DoseUnit or(DoseUnit other) {
        return new DoseUnit(micrograms.or(other::micrograms), days.or(other::days), perInjection);
    }

    /** Returns it as {@link #of} reads it. */
    public String text() {
        String mass = micrograms
                .map(size -> List.of("µg", "mg", "g").get(size.precision() / 3))
                .orElse("");
        String period = days.map(BigDecimal::doubleValue)
                .map(span -> span == 7 ? "week" : span == 1 ? "day" : Numbers.format(span, 15) + " days")
                .orElse(perInjection ? "injection" : "");
        return period.isEmpty() ? mass : mass.isEmpty() ? "per " + period : mass + "/" + period;
    }
}
