package org.mindose.api;

/** An array for each fraction, with an entry for each day of a {@link Solver}. Use the arrays only during the call. */
@FunctionalInterface
public interface FractionArrays {
    double[] get(Fraction fraction);
}
