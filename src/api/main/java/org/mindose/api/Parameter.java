package org.mindose.api;

/** A parameter that each patient has a value of, within finite bounds. */
public record Parameter(String name, double lower, double upper) {
    public Parameter {
        Checks.requireName(name);
        Checks.requireBounds(name, lower, upper);
    }
}
