package org.mindose.api;

/**
 * The outcomes over time: an array for each outcome, with an entry for each of the {@link Treatment#days}. The engine
 * reuses the arrays, so use them only during the call.
 */
@FunctionalInterface
public interface FractionArrays {
    double[] get(Fraction fraction);

    /** Returns the array of any outcome, by its name. */
    default double[] get(String outcome) {
        return get(Fraction.named(outcome));
    }
}
