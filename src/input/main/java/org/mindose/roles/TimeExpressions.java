package org.mindose.roles;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mindose.cells.Header;
import org.mindose.cells.Lexicon;

/** Parses units of time, schedules of injections and labels of visits into numbers of days. A month is 30.4375 days. */
public final class TimeExpressions {
    public static final BigDecimal WEEK = BigDecimal.valueOf(7);

    private static final String COUNT = "([1-9]\\d{0,2}(?:\\.\\d+)?)";
    /** Matches a text followed by an explanation in brackets. */
    private static final Pattern WITH_EXPLANATION = Pattern.compile("(.+?)\\s*\\((.+)\\)");
    /** Matches a period such as "every 2 weeks", after its spaces were removed. */
    private static final Pattern PERIOD = Lexicon.compiled("{every}?" + COUNT + "?(\\p{L}+)");
    /** Matches a frequency such as "3 times a week", after its spaces were removed. */
    private static final Pattern TIMES =
            Lexicon.compiled("x?([1-7]|0\\.\\d?[1-9])(?:{times}{every}?|{every})" + COUNT + "?(\\p{L}+)");
    /** Matches the words around a visit's time that do not change it, such as "Visit 3:" or "arm 1". */
    private static final Pattern AROUND_VISIT = Pattern.compile(
            "^(v(isit)? ?\\d+\\b[ :(-]+(?=\\p{L})|(visit|fu|follow.?up|at|after)\\b[ :-]*)|( (visit|fu|follow.?up))?( ?\\(?arm \\d+.*|\\))?$");
    /** Matches a label such as "Month 6". It does not match "Month-6", whose hyphen may or may not be a minus sign. */
    private static final Pattern UNIT_FIRST =
            Pattern.compile("(\\p{L}+)\\.? ?\\+?((?:(?<= |^\\p{L})-)?\\d{1,5}(?:[.,]\\d+)?)");

    private static final Pattern UNIT_LAST = Pattern.compile("\\+?(-?\\d{1,5}(?:[.,]\\d+)?)[ -]?(\\p{L}+)\\.?");

    private TimeExpressions() {}

    /** Returns the days in a unit of time. */
    public static Optional<BigDecimal> days(String unit) {
        return Lexicon.meaning("hours", Header.key(unit))
                .map(hours -> new BigDecimal(hours).divide(BigDecimal.valueOf(24), MathContext.DECIMAL128));
    }

    /** Returns the days in a unit of time that may also name its origin, as in "weeks since diagnosis". */
    public static Optional<BigDecimal> daysOfTime(String unit) {
        return days(unit.replaceFirst("(?i)^(in|study) | (since|from|after|on) .*", ""));
    }

    /**
     * Returns the days between injections for {@code Q2W}, {@code every other week}, {@code 3x/week} or {@code 14
     * days}.
     */
    public static Optional<BigDecimal> scheduleDays(String text) {
        Matcher explained = WITH_EXPLANATION.matcher(text);
        if (explained.matches()) {
            Optional<BigDecimal> outside = scheduleDays(explained.group(1));
            Optional<BigDecimal> inside = scheduleDays(explained.group(2));
            // Each part must be the same schedule, or only a route or a day of the week.
            if (Lexicon.matches("aside", explained.group(2))) {
                return outside;
            }
            if (Lexicon.matches("aside", explained.group(1))) {
                return inside;
            }
            boolean agree =
                    inside.isPresent() && outside.isPresent() && inside.get().compareTo(outside.get()) == 0;
            return agree ? inside : Optional.empty();
        }
        String plain = normalised(text).replaceFirst("^\\((.*)\\)$", "$1");
        for (Lexicon.LexiconRule word : Lexicon.section("schedule")) {
            plain = Lexicon.compiled("\\b(?:" + word.pattern() + ")\\b")
                    .matcher(plain)
                    .replaceAll(word.meaning());
        }
        plain = plain.replace("/", "per")
                .replace('×', 'x')
                .replaceAll("(?<=\\d),(?=\\d)", ".")
                .replaceAll("(?<!\\d)[ .,-]+|[ .,-]+(?![ .,-]*\\d)", "");

        Matcher times = TIMES.matcher(plain);
        Optional<BigDecimal> fromFrequency = times.matches()
                ? span(times.group(2), times.group(3))
                        .map(days -> days.divide(new BigDecimal(times.group(1)), MathContext.DECIMAL128))
                : Optional.empty();
        Matcher period = PERIOD.matcher(plain);
        return fromFrequency.or(() -> period.matches() ? span(period.group(1), period.group(2)) : Optional.empty());
    }

    /** Returns the day of a visit such as {@code Baseline}, {@code Month 6}, {@code W12} or {@code month_6_arm_1}. */
    public static Optional<BigDecimal> visitDay(String label) {
        String text = AROUND_VISIT.matcher(normalised(label)).replaceAll("").strip();
        if (Lexicon.matches("baseline", text)) {
            return Optional.of(BigDecimal.ZERO);
        }
        Matcher first = UNIT_FIRST.matcher(text);
        Matcher last = UNIT_LAST.matcher(text);
        if (first.matches()) {
            return span(first.group(2), first.group(1));
        }
        return last.matches() ? span(last.group(1), last.group(2)) : Optional.empty();
    }

    private static Optional<BigDecimal> span(String count, String unit) {
        BigDecimal times = new BigDecimal(Objects.toString(count, "1").replace(',', '.'));
        return days(unit.equals("m") ? "month" : unit).map(times::multiply);
    }

    private static String normalised(String text) {
        return Header.unaccented(text)
                .replace('_', ' ')
                .replace('−', '-')
                .toLowerCase(Locale.ROOT)
                .strip();
    }
}
