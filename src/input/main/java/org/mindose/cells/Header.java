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
 * @param key the name in lower-case letters and digits alone
 * @param unit what stood in brackets, or a percent sign; empty if nothing did
 * @param group what stands above it, in a header of two rows
 * @param name by which messages and mappings know it; no other column of the table has it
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

    /** Drops case, accents, spaces and punctuation, and spells µ as u. */
    public static String key(String name) {
        return NOT_ALPHANUMERIC
                .matcher(unaccented(name).toLowerCase(Locale.ROOT).replace('μ', 'u'))
                .replaceAll("");
    }

    public static String unaccented(String text) {
        return ACCENT.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD)).replaceAll("");
    }

    /** Returns the words of the whole heading, each spelled as a key, with a space between them. */
    public String words() {
        return WORD_BREAK
                .splitAsStream(text)
                .map(Header::key)
                .filter(word -> !word.isEmpty())
                .collect(Collectors.joining(" "));
    }

    /** Returns what is left of a name without case, accents, punctuation and leading zeros; 1.0 and 1e+05 are whole numbers. */
    public static String likeness(String name) {
        String plain = name.matches("\\d+\\.0|\\d(\\.\\d+)?[eE]\\+\\d\\d")
                ? new BigDecimal(name).stripTrailingZeros().toPlainString()
                : name;
        return key(plain).replaceAll("(?<!\\d)0+(?=\\d)", "");
    }

    /** Returns the names that differ from another only in case, accents, punctuation or leading zeros, sorted. */
    public static List<String> alike(Stream<String> names) {
        return names.distinct().collect(Collectors.groupingBy(Header::likeness)).values().stream()
                .filter(same -> same.size() > 1)
                .flatMap(List::stream)
                .sorted()
                .toList();
    }

    Header withUnit(String other) {
        return new Header(column, text, key, other, group, name);
    }

    Header named(String otherGroup, String otherName) {
        return new Header(column, text, key, unit, otherGroup, otherName);
    }
}
