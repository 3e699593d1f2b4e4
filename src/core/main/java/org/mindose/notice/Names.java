package org.mindose.notice;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Helps messages to name things. */
public final class Names {
    private static final int MOST_LISTED = 20;
    private static final int LONGEST_FILE_NAME = 100;

    private Names() {}

    /** Returns a count before a regular noun. */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    public static String capital(String text) {
        return text.isEmpty() ? text : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }

    /** Joins the first names, and counts the rest. */
    public static String some(Collection<String> names) {
        String listed = names.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
        return names.size() > MOST_LISTED ? listed + " and " + (names.size() - MOST_LISTED) + " more" : listed;
    }

    /** Returns a sentence that offers the known name with the least edit distance from a mistyped one. */
    public static String suggest(String typed, Collection<String> known) {
        String lower = typed.toLowerCase(Locale.ROOT);
        return known.stream()
                .min(Comparator.comparingInt(name -> distance(lower, name)))
                .map(name -> "Did you mean '" + name + "'?")
                .orElse("None is available.");
    }

    /** Returns the least number of letters to add, drop or change that turn one name into the other. */
    public static int distance(String a, String b) {
        return LevenshteinDistance.getDefaultInstance().apply(a, b);
    }

    /** Returns a file's name without any character that a shell or a scheduler could misread. */
    public static String ofFile(String name) {
        String plain = name.replaceAll("[^A-Za-z0-9._-]|^[.-]", "_");
        return plain.substring(Math.max(0, plain.length() - LONGEST_FILE_NAME));
    }
}
