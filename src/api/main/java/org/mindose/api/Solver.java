package org.mindose.api;

import java.util.List;

/**
 * Solves {@link Dynamics} under one {@link Treatment}. Only one thread uses an instance, so it may keep state between
 * calls.
 */
public interface Solver {
    /**
     * Writes all four fractions and any {@link NamedOutcome}s on each of the {@link Treatment#days}, or NaN if there is
     * no solution. The parameters are as {@link Point#parameter} gives them.
     */
    void solve(double[] parameters, FractionArrays out);

    /** Writes the states of the latest solution on the last of the days. */
    void lastStates(double[] states);

    /**
     * Writes the derivatives of the latest solution with respect to each parameter, and returns true. The default
     * returns false, and the engine then takes finite differences.
     */
    default boolean differentiate(List<FractionArrays> derivatives) {
        return false;
    }

    /**
     * Computes a vector-Jacobian product at the latest solution, and returns true: from a function's gradient with
     * respect to the outcomes, it writes the gradient with respect to the parameters. The default returns false, and
     * the engine then uses {@link #differentiate}, which is slower.
     */
    default boolean pullBack(FractionArrays outcomeGradient, double[] parameterGradient) {
        return false;
    }
}
