package org.mindose.api;

/** A shape's parameter, within finite bounds. Each patient has a value of it, unless its {@link Variation} is shared. */
public record Parameter(String name, double lower, double upper) {
    public Parameter {
        Checks.requireName(name);
        Checks.requireBounds(name, lower, upper);
    }
}
