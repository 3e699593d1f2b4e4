package org.mindose.cells;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A column's heading.
 *
 * @param column the column's index from 0, or -1 for a column that is not in the table
 * @param text the heading as it was written
 * @param key the heading without what is in brackets, reduced to lower-case letters and digits
 * @param unit the text in brackets, or else a percent sign if the heading has one; otherwise empty
 * @param group the text above the heading, in a header of two rows
 * @param name the name of the column in messages and mappings, which is unique within its table
 */
public record Header(int column, String text, String key, String unit, String group, String name) {
    private static final Pattern BRACKETS = Pattern.compile("[(\\[{（]([^)\\]}）]*)[)\\]}）]");
    private static final Pattern NOT_ALPHANUMERIC = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final Pattern ACCENT = Pattern.compile("\\p{M}");
    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");

    public static Header of(int column, String text) {
        Matcher brackets = BRACKETS.matcher(text);
        String unit = brackets.results().map(found -> found.group(1).strip()).collect(Collectors.joining(" "));
        String name = brackets.replaceAll("");
        return new Header(column, text, key(name), unit.isEmpty() && name.contains("%") ? "%" : unit, "", text);
    }

    /** Normalises a name: drops case, accents, spaces and punctuation, and spells µ as u. */
    public static String key(String name) {
        return NOT_ALPHANUMERIC
                .matcher(unaccented(name).toLowerCase(Locale.ROOT).replace('μ', 'u'))
                .replaceAll("");
    }

    public static String unaccented(String text) {
        return ACCENT.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD)).replaceAll("");
    }

    /** Returns the words of the whole heading, each normalised by {@link #key(String)}, with spaces between them. */
    public String words() {
        return WORD_BREAK
                .splitAsStream(text)
                .map(Header::key)
                .filter(word -> !word.isEmpty())
                .collect(Collectors.joining(" "));
    }

    /**
     * Returns a form of an id that ignores case, accents, punctuation and leading zeros. Whole numbers that a program
     * wrote as 1.0 or 1e+05 are restored first.
     */
    public static String normalisedId(String name) {
        String plain = name.matches("\\d+\\.0|\\d(\\.\\d+)?[eE]\\+\\d\\d")
                ? new BigDecimal(name).stripTrailingZeros().toPlainString()
                : name;
        return key(plain).replaceAll("(?<!\\d)0+(?=\\d)", "");
    }

    /** Returns the names that differ from another only in case, accents, punctuation or leading zeros, sorted. */
    public static List<String> similarNames(Stream<String> names) {
        return names.distinct().collect(Collectors.groupingBy(Header::normalisedId)).values().stream()
                .filter(same -> same.size() > 1)
                .flatMap(List::stream)
                .sorted()
                .toList();
    }

    Header withUnit(String other) {
        return new Header(column, text, key, other, group, name);
    }

    Header withGroupAndName(String otherGroup, String otherName) {
        return new Header(column, text, key, unit, otherGroup, otherName);
    }
}
