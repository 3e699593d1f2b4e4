package org.mindose.api;

/**
 * A parameter of an observation model, with one value for the whole cohort.
 *
 * @param lower the least value that maximum likelihood may give; if it is above 0, the parameter is estimated on a log
 *     scale
 * @param upper the greatest value that maximum likelihood may give
 * @param typical the starting value of estimation, and the default value in simulation
 * @param prior the prior in the Bayesian fit, which is not truncated to the bounds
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
