package org.mindose.study;

import java.util.Locale;

/** The questions that synthetic cohorts can answer. */
public enum Study {
    CALIBRATION,
    SELECTION,
    IDENTIFIABILITY,
    DESIGN,
    FORECAST,
    PLANS,
    ROBUSTNESS;

    /** Returns the name that {@code --study} takes. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Reads a {@link #label}. */
    public static Study of(String label) {
        return valueOf(label.toUpperCase(Locale.ROOT));
    }
}
