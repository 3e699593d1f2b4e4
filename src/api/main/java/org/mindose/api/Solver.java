package org.mindose.api;

import java.util.List;

/** Solves {@link Dynamics} under one {@link Treatment}, for one thread. Each array of fractions has an entry for each of its days. */
public interface Solver {
    /** Writes all four fractions and any {@link NamedOutcome}s for some parameters, which are as {@link Point#parameter} gives them; NaN if there is no solution. */
    void solve(double[] parameters, FractionArrays out);

    /** Writes the states on the last of the days, in the last solution. */
    void lastStates(double[] states);

    /** Writes the derivatives of the last solution by each parameter, and returns true. With the default, the engine takes finite differences. */
    default boolean differentiate(List<FractionArrays> byParameter) {
        return false;
    }

    /** Turns a function's derivatives by the last solution's fractions into those by the parameters, and returns true. It is only a short cut. */
    default boolean pullBack(FractionArrays byFractions, double[] byParameters) {
        return false;
    }
}
