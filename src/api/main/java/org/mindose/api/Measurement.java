package org.mindose.api;

import java.util.Map;
import java.util.Set;

/**
 * What was measured at one visit.
 *
 * @param values the filled cells, by column
 * @param upperLimits the columns whose cell was written {@code <x}, and whose value is therefore only an upper limit
 */
public record Measurement(Map<String, Double> values, Set<String> upperLimits) {
    public Measurement {
        values = Map.copyOf(values);
        upperLimits = Set.copyOf(upperLimits);
    }

    /** Returns a measurement without upper limits. */
    public static Measurement of(Map<String, Double> values) {
        return new Measurement(values, Set.of());
    }

    /** Returns the value in a column, which must be filled. */
    public double get(String column) {
        Double value = values.get(column);
        if (value == null) {
            throw new IllegalArgumentException("the column " + column + " is empty");
        }
        return value;
    }
}
