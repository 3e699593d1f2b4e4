package org.mindose.table;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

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

    Header withUnit(String other) {
        return new Header(column, text, key, other);
    }
}
