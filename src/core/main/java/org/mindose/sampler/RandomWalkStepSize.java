package org.mindose.sampler;

import java.util.random.RandomGenerator;
import org.mindose.numerics.StandardNormal;

/** The step size of a random-walk Metropolis proposal, which each tuning adapts towards a target acceptance rate. */
final class RandomWalkStepSize {
    /** The estimated rate includes this many imaginary proposals, which are accepted at the target rate. */
    private static final int PRIOR_PROPOSALS = 2;

    /** A higher rate counts as this in a tuning, which keeps its normal quantile away from zero. */
    private static final double MAX_RATE = 0.95;

    /** Under the target over this number, the size shrinks further in proportion to the rate. */
    private static final double LOW_RATE_DIVISOR = 4;

    // The limits on the factor by which one tuning changes the size.
    private static final double MIN_FACTOR = 0.2;
    private static final double MAX_FACTOR = 3;

    // The indices in the state. The counts are since the last tuning.
    private static final int SIZE = 0;
    private static final int PROPOSED = 1;
    private static final int ACCEPTED = 2;

    private final double targetRate;
    private final double maxSize;
    private final double[] state;

    RandomWalkStepSize(double initialSize, double targetRate, double maxSize) {
        this.targetRate = targetRate;
        this.maxSize = maxSize;
        state = new double[] {initialSize, 0, 0};
    }

    double size() {
        return state[SIZE];
    }

    /** Makes the Metropolis decision and counts it. It rejects a log ratio that is not finite. */
    boolean accepts(double logRatio, RandomGenerator random) {
        boolean accepted = logRatio > -random.nextExponential() && logRatio < Double.POSITIVE_INFINITY;
        state[PROPOSED]++;
        state[ACCEPTED] += accepted ? 1 : 0;
        return accepted;
    }

    /** Returns the acceptance rate since the last tuning, shrunk towards the target while there are few proposals. */
    double acceptanceRate() {
        return (state[ACCEPTED] + PRIOR_PROPOSALS * targetRate) / (state[PROPOSED] + PRIOR_PROPOSALS);
    }

    /**
     * Rescales the size. On a normal target the acceptance rate is about 2 Φ(-c · size) for some constant c, so the
     * factor Φ⁻¹(target/2)/Φ⁻¹(rate/2) meets the target.
     */
    void retune() {
        double rate = acceptanceRate();
        double factor = StandardNormal.quantile(targetRate / 2) / StandardNormal.quantile(Math.min(MAX_RATE, rate) / 2);
        factor *= Math.min(1, LOW_RATE_DIVISOR * rate / targetRate);
        state[SIZE] = Math.min(maxSize, state[SIZE] * Math.max(MIN_FACTOR, Math.min(MAX_FACTOR, factor)));
        state[PROPOSED] = 0;
        state[ACCEPTED] = 0;
    }

    double[] state() {
        return state;
    }
}
