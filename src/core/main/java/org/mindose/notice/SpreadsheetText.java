package org.mindose.notice;

import java.util.regex.Pattern;

/** Keeps a user's text from running as a formula when a table is opened in a spreadsheet. */
public final class SpreadsheetText {
    private static final Pattern RISKY = Pattern.compile("'*[=+\\-@]");

    private SpreadsheetText() {}

    /** Puts an apostrophe before text that starts like a formula. */
    public static String guard(String text) {
        return RISKY.matcher(text).lookingAt() ? "'" + text : text;
    }

    /** Undoes {@link #guard}. */
    public static String unguard(String text) {
        return text.startsWith("'") && RISKY.matcher(text).lookingAt() ? text.substring(1) : text;
    }
}
