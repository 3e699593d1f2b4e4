package org.mindose.table;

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
 */
public record Header(int column, String text, String key, String unit) {
    private static final Pattern BRACKETS = Pattern.compile("[(\\[{]([^)\\]}]*)[)\\]}]");

    static Header of(int column, String text) {
        Matcher brackets = BRACKETS.matcher(text);
        String unit = brackets.find() ? brackets.group(1).strip() : "";
        String name = brackets.replaceAll("");
        return new Header(column, text, key(name), unit.isEmpty() && name.contains("%") ? "%" : unit);
    }

    /** Drops case, accents, spaces and punctuation, and spells µ as u. */
    public static String key(String name) {
        String plain = java.text.Normalizer.normalize(name, java.text.Normalizer.Form.NFKD)
                .toLowerCase(Locale.ROOT)
                .replace('μ', 'u');
        return plain.replaceAll("[^\\p{L}\\p{N}]", "");
    }

    /** Returns the names that differ from another only in case, accents, punctuation or leading zeros, sorted. */
    public static List<String> alike(Stream<String> names) {
        return names
                .distinct()
                .collect(Collectors.groupingBy(name -> key(name).replaceAll("(?<!\\d)0+(?=\\d)", "")))
                .values()
                .stream()
                .filter(same -> same.size() > 1)
                .flatMap(List::stream)
                .sorted()
                .toList();
    }

    Header withUnit(String other) {
        return new Header(column, text, key, other);
    }
}
