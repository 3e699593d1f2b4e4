package org.mindose.report;

import java.util.Locale;

/** How a statement should strike the reader. Its colour only ever repeats what its words say. */
public enum Tone {
    PLAIN,
    GOOD,
    CAUTION,
    ALERT;

    /** Returns the class of the style sheet. */
    public String style() {
        return name().toLowerCase(Locale.ROOT);
    }
}
