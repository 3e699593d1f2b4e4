package org.mindose.api;

/**
 * A parameter of an observation model, with one value for the whole cohort.
 *
 * @param lower the least value that the screen may estimate; if it is above 0, the parameter moves on a log scale
 * @param upper the greatest value that the screen may estimate
 * @param typical where estimation starts, and the value that simulation uses unless the user gives one
 * @param prior its prior in the hierarchical fit, which the bounds do not cut
 */
public record NoiseParameter(String name, double lower, double upper, double typical, Prior prior) {
    public NoiseParameter {
        Checks.requireName(name);
        Checks.requireBounds(name, lower, upper);
        if (!(typical >= lower && typical <= upper)) {
            throw new IllegalArgumentException("the typical value of " + name + " lies outside its bounds");
        }
    }

    /** Returns a parameter with a uniform prior over its bounds. */
    public static NoiseParameter within(String name, double lower, double upper) {
        return new NoiseParameter(name, lower, upper, (lower + upper) / 2, Prior.uniform(lower, upper));
    }
}
