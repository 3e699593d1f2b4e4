package org.mindose.notice;

import java.util.regex.Pattern;

/** Keeps a user's text from running as a formula when a table is opened in a spreadsheet (CSV injection). */
public final class SpreadsheetText {
    private static final Pattern FORMULA_START = Pattern.compile("'*[=+\\-@]");

    private SpreadsheetText() {}

    /** Puts an apostrophe before text that starts with =, +, - or {@literal @}, after any apostrophes. */
    public static String escape(String text) {
        return FORMULA_START.matcher(text).lookingAt() ? "'" + text : text;
    }

    /** Undoes {@link #escape}. */
    public static String unescape(String text) {
        return text.startsWith("'") && FORMULA_START.matcher(text).lookingAt() ? text.substring(1) : text;
    }
}
