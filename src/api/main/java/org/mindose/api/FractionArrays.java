package org.mindose.api;

/** The true fractions at a visit, for each draw of a {@link Batch}. Read the arrays only, and only during the call. */
@FunctionalInterface
public interface FractionArrays {
    double[] get(Fraction fraction);
}
