package org.mindose.api;

import java.util.Locale;

/** The quantity whose dependence on the dose a {@link Shape} describes. */
public enum Target {
    /** Δ: the excess of self-renewing over differentiating divisions, in [-1, 1]. A clone shrinks where Δ &lt; 0. */
    DELTA,
    /** γ: the rate per day at which stem cells leave quiescence, above 0. */
    GAMMA;

    /** Returns the name used in tables: {@code delta} or {@code gamma}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
