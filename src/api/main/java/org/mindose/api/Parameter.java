package org.mindose.api;

/**
 * A parameter of a {@link Shape} or of {@link Dynamics}, with finite bounds. Each patient has a separate value, unless
 * its {@link Variation} says that the cohort shares one.
 */
public record Parameter(String name, double lower, double upper) {
    public Parameter {
        Checks.requireName(name);
        Checks.requireBounds(name, lower, upper);
    }
}
