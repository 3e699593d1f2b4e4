package org.mindose.model;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * One draw of a serial deviation: what is added to the log odds of a patient's VAF on any day. It is known at some knots up to the last visit.
 * Later knots come from a generator with a fixed seed, so the draw has one future, whatever the plan or the days that are asked for.
 */
public final class SerialPath {
    /** The path of a model without a serial deviation. */
    public static final SerialPath NONE = new SerialPath(new double[1], new double[1], new double[1], 0, 0);

    private static final double LATER_DAYS = SerialProcess.YEAR / 2;
    private static final SerialProcess LATER = SerialProcess.over(LATER_DAYS);
    private static final double RATE_SD = Math.sqrt(LATER.rateVariance());
    private static final double LEVEL_BY_RATE = LATER.covariance() / RATE_SD;
    private static final double LEVEL_SD = Math.sqrt(LATER.levelVariance() - LEVEL_BY_RATE * LEVEL_BY_RATE);

    private final double[] knots;
    private final double[] levels;
    private final double[] rates;
    private final double sd;
    private final long seed;

    /** Takes the days of the knots, ascending from 0, and the deviation and its yearly rate on each. */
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

    /** Writes the deviation on some ascending days from 0 on. Between knots it is the cubic that has their levels and rates. */
    void on(double[] days, double[] out) {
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
                    double shock = sd * random.nextGaussian();
                    to += LATER_DAYS;
                    level += LATER.gained() * rate + LEVEL_BY_RATE * shock + LEVEL_SD * sd * random.nextGaussian();
                    rate = LATER.kept() * rate + RATE_SD * shock;
                }
            }

            double share = to > from ? (days[s] - from) / (to - from) : 1;
            double rest = 1 - share;
            out[s] = fromLevel
                    + (level - fromLevel) * share * share * (1 + 2 * rest)
                    + (to - from) / SerialProcess.YEAR * share * rest * (rest * fromRate - share * rate);
        }
    }
}
