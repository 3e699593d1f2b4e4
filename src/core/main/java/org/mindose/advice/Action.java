package org.mindose.advice;

import java.util.Locale;

/** The actions that can be advised, in the order in which a report lists its patients. */
public enum Action {
    RAISE,
    RESTART,
    /** Take a sample before any change. */
    MEASURE,
    LOWER,
    PAUSE,
    STAY,
    /** No advice can be given. */
    NONE;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean changesDose() {
        return this == RAISE || this == RESTART || this == LOWER || this == PAUSE;
    }
}
