package org.mindose.population;

import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.mindose.api.Prior;
import org.mindose.model.Priors;
import org.mindose.notice.Refusal;
import org.mindose.numerics.Squeeze;

/**
 * One of the population's parameters, with its prior. Bounds and prior are on the parameter's own scale.
 *
 * @param lower where the prior is cut
 * @param unit a change that counts as large
 * @param logarithm whether it is the logarithm of the value that draws hold under this name
 * @param address what a user calls its prior
 * @param followsBounds whether no prior was stated, so that it has one that is made from the bounds
 */
public record Hyperparameter(
        String name,
        Prior prior,
        double lower,
        double upper,
        double unit,
        boolean logarithm,
        Priors.Name address,
        boolean followsBounds) {
    private static final int MOST_REJECTIONS = 100_000;
    private static final double NUDGE = 1e-6;

    public Hyperparameter {
        lower = Math.max(lower, prior.lower());
        upper = Math.min(upper, prior.upper());
    }

    /** Returns the map from the unbounded coordinate in which a sampler moves it. */
    public Squeeze support() {
        return new Squeeze(lower, upper, Math.min((upper - lower) / 4, unit / 2));
    }

    public double logPrior(double value) {
        return value > lower && value < upper ? prior.logDensity(value) : Double.NEGATIVE_INFINITY;
    }

    /** Returns the derivative of {@link #logPrior}, which a plugin's prior does not give; 0 at an end of the support. */
    public double logPriorSlope(double value) {
        double nudge = NUDGE * unit;
        double slope = (logPrior(value + nudge) - logPrior(value - nudge)) / (2 * nudge);
        return Double.isFinite(slope) ? slope : 0;
    }

    public double draw(RandomGenerator random) {
        return DoubleStream.generate(() -> prior.draw(random))
                .limit(MOST_REJECTIONS)
                .filter(value -> value > lower && value < upper)
                .findFirst()
                .orElseThrow(
                        () -> new Refusal(
                                "The prior of " + name
                                        + " lies outside its bounds. A prior on a log scale is that of the logarithm; mend the plugin."));
    }
}
