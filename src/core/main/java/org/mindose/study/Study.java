package org.mindose.study;

import java.util.Locale;

/** The questions that synthetic cohorts can answer. */
public enum Study {
    CALIBRATION,
    SELECTION,
    IDENTIFIABILITY,
    DESIGN,
    FORECAST,
    PLANS;

    /** Returns the name that users know it by. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
