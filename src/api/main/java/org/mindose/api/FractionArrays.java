package org.mindose.api;

/** An array for each fraction: by draw of a {@link Batch}, or by day for a {@link Solver}. Use the arrays only during the call. */
@FunctionalInterface
public interface FractionArrays {
    double[] get(Fraction fraction);
}
