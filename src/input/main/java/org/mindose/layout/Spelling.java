package org.mindose.layout;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mindose.table.Header;

/** How people spell a unit of time, a schedule of injections, and a visit. Each comes to a number of days. */
public final class Spelling {
    public static final BigDecimal WEEK = BigDecimal.valueOf(7);

    private static final Map<Pattern, BigDecimal> DAYS_IN = Map.of(
            Pattern.compile("d|days?|daily|j|jours?|tage?n?|tagig|taglich|dias?|giorn[oi]"),
            BigDecimal.ONE,
            Pattern.compile(
                    "w|wks?|weeks?|weekly|wkly|sem|semaines?|semanas?|wochen?|wochentlich|hebdo(madaire)?|semanal|settiman[ae]|settimanale|uger?|weken"),
            WEEK,
            Pattern.compile("fortnights?|fortnightly"),
            BigDecimal.valueOf(14),
            Pattern.compile("mos?|mths?|months?|monthly|mois|monat(en?)?|monatlich|mensuel(le)?|mes[ei]?|meses"),
            new BigDecimal("30.4375"),
            Pattern.compile("y|yrs?|years?|ans?|annees?|jahre?|anos?"),
            new BigDecimal("365.25"),
            Pattern.compile("h|hrs?|hours?|heures?"),
            BigDecimal.ONE.divide(BigDecimal.valueOf(24), MathContext.DECIMAL128));
    /** Whole words, and what they become; "15 jours" is how a fortnight is said. "Biweekly" and "BIW" are not here, since people use them in both senses. */
    private static final Map<Pattern, String> WORDS = Map.of(
            Pattern.compile("\\b(once|une fois|einmal)\\b"), "1x",
            Pattern.compile("\\b(15|quinze|quince|quindici) (jours|dias|giorni)\\b"), "14 days",
            Pattern.compile("\\btwice\\b"), "2x",
            Pattern.compile("\\b(one)\\b"), "1",
            Pattern.compile("\\b(two|other|alternate|second|2nd|deux|dos)\\b|\\bzwei"), "2",
            Pattern.compile("\\b(three|third|3rd|trois)\\b|\\bdrei"), "3",
            Pattern.compile("\\b(four|fourth|4th|quatre)\\b|\\bvier"), "4",
            Pattern.compile("\\b(s\\.?c|s/c|subcut\\w*|subq|sq)\\b"), "");

    private static final Map<String, String> ABBREVIATIONS = Map.of(
            "ow", "qw", "qs", "qw", "eow", "q2w", "qow", "q2w", "od", "qd", "qod", "q2d", "eod", "q2d", "tiw", "3xw",
            "tis", "3xw", "bis", "2xw");
    private static final String EVERY = "every|each|per|par|pro|alle|toutesles|tousles|cada|ogni|alla|al|q|a";
    private static final String COUNT = "([1-9]\\d{0,2}(?:\\.\\d+)?)";
    private static final Pattern PERIOD = Pattern.compile("(?:" + EVERY + ")?" + COUNT + "?(\\p{L}+)");
    private static final Pattern TIMES =
            Pattern.compile("x?([1-7]|0\\.\\d?[1-9])(?:(?:x|times?|fois|mal|inj(?:ections?)?|doses?)(?:" + EVERY + ")?|"
                    + EVERY + ")" + COUNT + "?(\\p{L}+)");

    private static final Pattern BASELINE = Pattern.compile(
            "base(line)?|bl|bsl|screening|inclusion|enroll?ment|randomi[sz]ation|pre(treatment|ifn|dose)?|t0|(ifn|treatment)?start");
    private static final Pattern AROUND_VISIT = Pattern.compile(
            "^(v(isit)? ?\\d+\\b[ :(-]+(?=\\p{L})|(visit|fu|follow.?up|at|after)\\b[ :-]*)|( (visit|fu|follow.?up))?( ?\\(?arm \\d+.*|\\))?$");
    /** A hyphen straight after a whole word, as in "Month-6", could be a minus or not, and matches nothing. */
    private static final Pattern UNIT_FIRST =
            Pattern.compile("(\\p{L}+)\\.? ?\\+?((?:(?<= |^\\p{L})-)?\\d{1,5}(?:[.,]\\d+)?)");

    private static final Pattern UNIT_LAST = Pattern.compile("\\+?(-?\\d{1,5}(?:[.,]\\d+)?)[ -]?(\\p{L}+)\\.?");

    private Spelling() {}

    /** Returns the days in a unit of time. */
    public static Optional<BigDecimal> days(String unit) {
        String key = Header.key(unit);
        return DAYS_IN.entrySet().stream()
                .filter(entry -> entry.getKey().matcher(key).matches())
                .map(Map.Entry::getValue)
                .findAny();
    }

    /** Returns the days between injections for {@code Q2W}, {@code every other week}, {@code 3x/week} or {@code 14 days}. */
    public static Optional<BigDecimal> schedule(String text) {
        Matcher glossed = Pattern.compile("(.+?)\\s*\\((.+)\\)").matcher(text);
        if (glossed.matches()) {
            Optional<BigDecimal> outside = schedule(glossed.group(1));
            Optional<BigDecimal> inside = schedule(glossed.group(2));
            return outside.isPresent() && inside.isPresent() && outside.get().compareTo(inside.get()) != 0
                    ? Optional.empty()
                    : outside.or(() -> inside);
        }
        String plain = plain(text).replaceFirst("^\\((.*)\\)$", "$1");
        for (Map.Entry<Pattern, String> word : WORDS.entrySet()) {
            plain = word.getKey().matcher(plain).replaceAll(word.getValue());
        }
        plain = plain.replace("/", "per")
                .replace('×', 'x')
                .replaceAll("(?<=\\d),(?=\\d)", ".")
                .replaceAll("(?<!\\d)[ .,-]+|[ .,-]+(?![ .,-]*\\d)", "");
        plain = ABBREVIATIONS.getOrDefault(plain, plain);
        Matcher times = TIMES.matcher(plain);
        Optional<BigDecimal> several = times.matches()
                ? span(times.group(2), times.group(3))
                        .map(days -> days.divide(new BigDecimal(times.group(1)), MathContext.DECIMAL128))
                : Optional.empty();
        Matcher period = PERIOD.matcher(plain);
        return several.or(() -> period.matches() ? span(period.group(1), period.group(2)) : Optional.empty());
    }

    /** Returns the day of a visit such as {@code Baseline}, {@code Month 6}, {@code W12} or {@code month_6_arm_1}. */
    public static Optional<BigDecimal> visit(String label) {
        String text = AROUND_VISIT.matcher(plain(label)).replaceAll("").strip();
        if (BASELINE.matcher(Header.key(text)).matches()) {
            return Optional.of(BigDecimal.ZERO);
        }
        Matcher first = UNIT_FIRST.matcher(text);
        Matcher last = UNIT_LAST.matcher(text);
        return first.matches()
                ? span(first.group(2), first.group(1))
                : last.matches() ? span(last.group(1), last.group(2)) : Optional.empty();
    }

    private static Optional<BigDecimal> span(String count, String unit) {
        BigDecimal times = new BigDecimal(Objects.toString(count, "1").replace(',', '.'));
        return days(unit.equals("m") ? "month" : unit).map(times::multiply);
    }

    private static String plain(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replace('_', ' ')
                .replace('−', '-')
                .toLowerCase(Locale.ROOT)
                .strip();
    }
}
