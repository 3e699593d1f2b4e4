package org.mindose.model;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * One draw of a serial deviation, which is added to the log odds of a patient's VAF.
 *
 * <p>It is stored at some knots up to the last visit. Later knots are simulated from a stored seed, so the draw has the
 * same future under every plan, and whichever days are asked for.
 */
public final class SerialPath {
    /** The path of a model without a serial deviation. */
    public static final SerialPath NONE = new SerialPath(new double[1], new double[1], new double[1], 0, 0);

    /** The days between the simulated knots after the last visit. */
    private static final double FUTURE_STEP_DAYS = SerialTransition.YEAR / 2;

    private static final SerialTransition FUTURE_STEP = SerialTransition.over(FUTURE_STEP_DAYS);
    /** This and the next two are the Cholesky factor of the process noise over those days, for a unit sd. */
    private static final double RATE_SD = Math.sqrt(FUTURE_STEP.rateVariance());

    private static final double LEVEL_BY_RATE = FUTURE_STEP.covariance() / RATE_SD;
    private static final double LEVEL_SD = Math.sqrt(FUTURE_STEP.levelVariance() - LEVEL_BY_RATE * LEVEL_BY_RATE);

    private final double[] knots;
    private final double[] levels;
    private final double[] rates;
    private final double sd;
    private final long seed;

    /** Creates a path from the days of its knots, ascending from 0, and the deviation and its yearly rate on each. */
    SerialPath(double[] knots, double[] levels, double[] rates, double sd, long seed) {
        this.knots = knots;
        this.levels = levels;
        this.rates = rates;
        this.sd = sd;
        this.seed = seed;
    }

    boolean isNone() {
        return sd == 0;
    }

    /** Writes the deviation on some ascending days from 0 on, by cubic Hermite interpolation between the knots. */
    void evaluate(double[] days, double[] out) {
        RandomGenerator random = new SplittableRandom(seed);
        int next = 1;
        double from = 0;
        double fromLevel = 0;
        double fromRate = 0;
        double to = 0;
        double level = levels[0];
        double rate = rates[0];
        for (int s = 0; s < days.length; s++) {
            while (to < days[s]) {
                from = to;
                fromLevel = level;
                fromRate = rate;
                if (next < knots.length) {
                    to = knots[next];
                    level = levels[next];
                    rate = rates[next++];
                } else {
                    double rateNoise = sd * random.nextGaussian();
                    to += FUTURE_STEP_DAYS;
                    level += FUTURE_STEP.rateToLevel() * rate
                            + LEVEL_BY_RATE * rateNoise
                            + LEVEL_SD * sd * random.nextGaussian();
                    rate = FUTURE_STEP.rateDecay() * rate + RATE_SD * rateNoise;
                }
            }

            double fraction = to > from ? (days[s] - from) / (to - from) : 1;
            double rest = 1 - fraction;
            out[s] = fromLevel
                    + (level - fromLevel) * fraction * fraction * (1 + 2 * rest)
                    + (to - from) / SerialTransition.YEAR * fraction * rest * (rest * fromRate - fraction * rate);
        }
    }
}
