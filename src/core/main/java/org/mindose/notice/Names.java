package org.mindose.notice;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Formats names and lists for messages and files, and suggests corrections of mistyped names. */
public final class Names {
    private static final int MAX_LISTED = 20;
    private static final int MAX_FILE_NAME_LENGTH = 100;

    private Names() {}

    /** Returns a count with a noun whose plural ends in s, such as "1 visit" or "3 visits". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    public static String capitalise(String text) {
        return text.isEmpty() ? text : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }

    /** Joins up to 20 names with commas, and says how many more there are. */
    public static String abbreviatedList(Collection<String> names) {
        String listed = names.stream().limit(MAX_LISTED).collect(Collectors.joining(", "));
        return names.size() > MAX_LISTED ? listed + " and " + (names.size() - MAX_LISTED) + " more" : listed;
    }

    /** Returns a sentence that offers the known name with the least edit distance from a mistyped one. */
    public static String suggest(String typed, Collection<String> known) {
        String lower = typed.toLowerCase(Locale.ROOT);
        return known.stream()
                .min(Comparator.comparingInt(name -> editDistance(lower, name)))
                .map(name -> "Did you mean '" + name + "'?")
                .orElse("None is available.");
    }

    /** Returns the Levenshtein distance between two names. */
    public static int editDistance(String a, String b) {
        return LevenshteinDistance.getDefaultInstance().apply(a, b);
    }

    /**
     * Returns a safe file name: each character that a shell or a scheduler could misread becomes an underscore, and
     * only the last 100 characters are kept.
     */
    public static String safeFileName(String name) {
        String safe = name.replaceAll("[^A-Za-z0-9._-]|^[.-]", "_");
        return safe.substring(Math.max(0, safe.length() - MAX_FILE_NAME_LENGTH));
    }
}
