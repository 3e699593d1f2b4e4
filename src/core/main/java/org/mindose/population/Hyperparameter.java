package org.mindose.population;

import java.util.random.RandomGenerator;
import org.mindose.api.Prior;
import org.mindose.model.PriorOverrides;
import org.mindose.notice.BadInputException;
import org.mindose.numerics.SoftClamp;

/**
 * One element of θ, with its prior. The bounds and the prior are on the scale on which θ holds it.
 *
 * @param lower the lower bound, at which the prior is truncated
 * @param upper the upper bound, at which the prior is truncated
 * @param typicalScale the size of a change that counts as large, which scales the steps of searches and samplers
 * @param isLogarithm whether θ holds the logarithm of the value that draws hold under this name
 * @param priorName the name by which a file of priors refers to its prior
 * @param hasPriorFromBounds whether neither the model nor the user stated a prior, so that it was derived from the bounds
 */
public record Hyperparameter(
        String name,
        Prior prior,
        double lower,
        double upper,
        double typicalScale,
        boolean isLogarithm,
        PriorOverrides.PriorName priorName,
        boolean hasPriorFromBounds) {
    private static final int MAX_REJECTIONS = 100_000;

    /** The step of the finite difference, as a multiple of {@link #typicalScale}. */
    private static final double DIFFERENCE_STEP = 1e-6;

    public Hyperparameter {
        lower = Math.max(lower, prior.lower());
        upper = Math.min(upper, prior.upper());
    }

    /** Returns the smooth map onto its bounds from the unconstrained coordinate in which a sampler moves it. */
    public SoftClamp support() {
        return new SoftClamp(lower, upper, Math.min((upper - lower) / 4, typicalScale / 2));
    }

    /** Returns the log prior density, without the constant of the truncation to the bounds. */
    public double logPrior(double value) {
        return isWithinBounds(value) ? prior.logDensity(value) : Double.NEGATIVE_INFINITY;
    }

    /**
     * Returns the derivative of {@link #logPrior}, or 0 next to a bound. It takes a central difference, because a
     * plugin's prior gives no derivative.
     */
    public double logPriorSlope(double value) {
        double step = DIFFERENCE_STEP * typicalScale;
        double slope = (logPrior(value + step) - logPrior(value - step)) / (2 * step);
        return Double.isFinite(slope) ? slope : 0;
    }

    /** Draws from the truncated prior by rejection, and refuses a prior that has next to no mass within the bounds. */
    public double draw(RandomGenerator random) {
        for (int attempt = 0; attempt < MAX_REJECTIONS; attempt++) {
            double value = prior.draw(random);
            if (isWithinBounds(value)) {
                return value;
            }
        }
        throw new BadInputException("The prior of " + name
                + " lies outside its bounds. A prior on a log scale is that of the logarithm; fix the plugin.");
    }

    private boolean isWithinBounds(double value) {
        return value > lower && value < upper;
    }
}
