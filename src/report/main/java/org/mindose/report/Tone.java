package org.mindose.report;

import java.util.Locale;

/**
 * The emphasis of a statement, in ascending order of severity. It sets the colour, which never carries information that
 * the words lack.
 */
public enum Tone {
    PLAIN,
    GOOD,
    WARNING,
    ALERT;

    /** Returns the CSS class. */
    public String style() {
        return name().toLowerCase(Locale.ROOT);
    }
}
