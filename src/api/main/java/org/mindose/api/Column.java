package org.mindose.api;

/** A column of the cohort table that an observation model reads. */
public record Column(String name, Kind kind) {
    /** What the column's cells may hold. The table's reader refuses anything else. */
    public enum Kind {
        /** A number in [0, 1], or an upper limit such as {@code <0.01}. Users may give percentages. */
        FRACTION,
        /** A whole number, 0 or more. */
        COUNT,
        /** Any finite number, or an upper limit such as {@code <20}. */
        NUMBER
    }

    public Column {
        Checks.requireName(name);
    }
}
