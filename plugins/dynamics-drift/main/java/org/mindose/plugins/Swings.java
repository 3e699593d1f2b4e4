package org.mindose.plugins;

import static org.mindose.plugins.DriftDynamics.YEAR;
import static org.mindose.plugins.DriftParameter.FIRST_SWING;

import java.util.Arrays;
import org.jspecify.annotations.NullMarked;

/**
 * The integral of a rate that swings by chance: an Ornstein-Uhlenbeck process with a year's memory, held
 * constant over periods. The follow-up has a fixed number of those, each with a parameter. No measurement bears on the later ones, so they
 * are drawn by a generator that those parameters seed: every draw then has one future, the same under each plan.
 */
@NullMarked
final class Swings {
    static final int PERIODS = 5;

    /** The length of a later period, in years. */
    private static final double LATER = 0.5;

    /** The generator of Park and Miller (1993), whose products are exact in a report's JavaScript too. */
    private static final long MULTIPLIER = 48_271;

    private static final long MODULUS = Integer.MAX_VALUE;

    /** By day: the derivatives by the parameters, and the period that the day falls in. */
    final double[][] slopes;

    private final int[] period;

    /** By day: what a unit of its period's state has added by then. */
    private final double[] part;

    /** By period: the state's correlation with the one before, its fresh part, and what a unit of it adds over the whole period. */
    private final double[] kept;

    private final double[] fresh;
    private final double[] whole;

    /** Takes ascending days. */
    Swings(double lastVisit, double[] days) {
        double past = Math.max(1, lastVisit) / YEAR;
        double early = past / PERIODS;
        period = Arrays.stream(days)
                .map(day -> day / YEAR)
                .mapToInt(t ->
                        t <= past ? Math.min(PERIODS - 1, (int) (t / early)) : PERIODS + (int) ((t - past) / LATER))
                .toArray();
        int count = days.length == 0 ? 0 : period[days.length - 1] + 1;
        kept = new double[count];
        fresh = new double[count];
        whole = new double[count];
        for (int j = 0; j < count; j++) {
            double length = j < PERIODS ? early : LATER;
            kept[j] = j == 0 ? 0 : Math.exp(-(length + (j <= PERIODS ? early : LATER)) / 2);
            fresh[j] = Math.sqrt(1 - kept[j] * kept[j]);
            // This gives the integral the process's variance in the long run, whatever the periods' length.
            whole[j] = Math.sqrt(2 * length * Math.tanh(length / 2));
        }
        part = new double[days.length];
        Arrays.setAll(
                part,
                s -> whole[period[s]]
                        * (period[s] < PERIODS
                                ? days[s] / YEAR / early - period[s]
                                : (days[s] / YEAR - past) / LATER - (period[s] - PERIODS)));
        slopes = new double[PERIODS][days.length];
        for (int j = 0; j < PERIODS; j++) {
            double[] unit = new double[FIRST_SWING + PERIODS];
            unit[FIRST_SWING + j] = 1;
            follow(unit, false, slopes[j]);
        }
    }

    /** Writes the integral up to each day. */
    void follow(double[] values, double[] out) {
        follow(values, true, out);
    }

    private void follow(double[] values, boolean later, double[] out) {
        long random = 1;
        double state = 0;
        double sum = 0;
        for (int j = 0, s = 0; j < kept.length; j++) {
            double shock = 0;
            if (j < PERIODS) {
                shock = values[FIRST_SWING + j];
                random = next(random + Math.round(10_000 * Math.abs(shock)));
            } else if (later) {
                random = next(random);
                double radius = Math.sqrt(-2 * Math.log((double) random / MODULUS));
                random = next(random);
                shock = values[DriftParameter.DRIFT] * radius * Math.cos(2 * Math.PI * random / MODULUS);
            }
            state = kept[j] * state + fresh[j] * shock;
            for (; s < out.length && period[s] == j; s++) {
                out[s] = sum + part[s] * state;
            }
            sum += whole[j] * state;
        }
    }

    private static long next(long random) {
        return Math.max(1, random * MULTIPLIER % MODULUS);
    }
}
