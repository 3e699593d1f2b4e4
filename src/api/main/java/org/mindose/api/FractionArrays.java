package org.mindose.api;

/** An array for each outcome, with an entry for each day of a {@link Solver}. Use the arrays only during the call. */
@FunctionalInterface
public interface FractionArrays {
    double[] get(Fraction fraction);

    /** Returns the array of any outcome, by its name. */
    default double[] get(String outcome) {
        return get(Fraction.named(outcome));
    }
}
