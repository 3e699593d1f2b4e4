package org.mindose.sampler;

import java.util.random.RandomGenerator;
import org.mindose.numerics.Normal;

/** The size of one kind of proposal, tuned between windows towards an acceptance rate. */
final class StepSize {
    private final double target;
    private final double greatest;
    /** The size, then the tries and successes since the last tuning. */
    private final double[] state;

    StepSize(double first, double target, double greatest) {
        this.target = target;
        this.greatest = greatest;
        state = new double[] {first, 0, 0};
    }

    double size() {
        return state[0];
    }

    /** Makes the Metropolis decision; NaN is rejected. */
    boolean accepts(double logRatio, RandomGenerator random) {
        boolean accepted = logRatio > -random.nextExponential() && logRatio < Double.POSITIVE_INFINITY;
        state[1]++;
        state[2] += accepted ? 1 : 0;
        return accepted;
    }

    /** Returns the acceptance rate since the last tuning, pulled towards the target while there are few tries. */
    double rate() {
        return (state[2] + 2 * target) / (state[1] + 2);
    }

    void retune() {
        // A Gaussian random walk accepts 2 Φ(-c size), so the two quantiles give the size that meets the target.
        double factor = Normal.quantile(target / 2) / Normal.quantile(Math.min(0.95, rate()) / 2);
        state[0] = Math.min(greatest, state[0] * Math.max(0.2, Math.min(3, factor * Math.min(1, 4 * rate() / target))));
        state[1] = 0;
        state[2] = 0;
    }

    double[] state() {
        return state;
    }
}
