package org.mindose.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;

/**
 * Integrates a patient's serial deviation out of their likelihood, with a Kalman filter on the {@link SerialProcess}. Each visit's likelihood is
 * averaged over the predicted deviation, and the state then takes the mean and variance of its posterior. That is exact for normal noise on the
 * log odds, and is assumed-density filtering (Maybeck 1982; Minka 2001) for any other.
 *
 * <p>With h the logarithm of a visit's average, a function of the predicted mean m and variance P, the posterior has the mean m + P h′ and the
 * variance P + P² h″. This is on the hot path: it keeps each knot's numbers side by side in one array, and is not thread-safe.
 */
final class SerialFilter {
    /** Knots are added between visits that lie further apart than this, so that a path's cubics stay close to the process. */
    private static final double WIDEST_GAP = 366;

    /** The places in a knot's row: the predicted state's mean and covariance, and then the four derivatives of h. */
    private static final int LEVEL = 0;

    private static final int RATE = 1;
    private static final int P00 = 2;
    private static final int P01 = 3;
    private static final int P11 = 4;
    private static final int H = 4;
    private static final int ROW = 9;

    /** The likelihood of the VAF at each visit. */
    interface Visits {
        /** Writes h and its first four derivatives for a deviation with this mean and variance. */
        void average(int visit, double mean, double variance, double[] out);
    }

    private final double[] knots;
    private final SerialProcess[] steps;
    /** The visit that measured the VAF at each knot, or -1. The first knot is day 0, before any visit. */
    private final int[] visitAt;

    private final double[] rows;
    private final double[] average = new double[5];
    /** By knot, for {@link #whiten}: the gains of the level and the rate, and one over the innovation's standard deviation. */
    private final double[] gains;

    private double sd;

    /** Takes the ascending days of the visits, and which of them measured the VAF. */
    SerialFilter(double[] days, IntPredicate measured) {
        List<Double> times = new ArrayList<>(List.of(0.0));
        List<Integer> visits = new ArrayList<>(List.of(-1));
        for (int v = 0; v < days.length; v++) {
            if (measured.test(v)) {
                double from = times.get(times.size() - 1);
                double to = Math.max(0, days[v]);
                int parts = Math.max(1, (int) Math.ceil((to - from) / WIDEST_GAP));
                for (int part = 1; part <= parts; part++) {
                    times.add(part == parts ? to : from + (to - from) * part / parts);
                    visits.add(part == parts ? v : -1);
                }
            }
        }

        knots = times.stream().mapToDouble(Double::doubleValue).toArray();
        visitAt = visits.stream().mapToInt(Integer::intValue).toArray();
        steps = new SerialProcess[knots.length];
        Arrays.setAll(steps, k -> SerialProcess.over(k == 0 ? 0 : knots[k] - knots[k - 1]));
        rows = new double[ROW * knots.length];
        gains = new double[3 * knots.length];
    }

    /** Runs the filter for a standard deviation of the rate, and returns the log-likelihood. */
    double log(double rateSd, Visits visits) {
        sd = rateSd;
        double size = sd * sd;
        double level = 0;
        double rate = 0;
        double p00 = 0;
        double p01 = 0;
        double p11 = size;
        double sum = 0;
        for (int k = 0; k < knots.length; k++) {
            SerialProcess step = steps[k];
            double gained = step.gained();
            level += gained * rate;
            rate *= step.kept();
            p00 += gained * (2 * p01 + gained * p11) + size * step.levelVariance();
            p01 = step.kept() * (p01 + gained * p11) + size * step.covariance();
            p11 = step.kept() * step.kept() * p11 + size * step.rateVariance();

            int at = ROW * k;
            rows[at + LEVEL] = level;
            rows[at + RATE] = rate;
            rows[at + P00] = p00;
            rows[at + P01] = p01;
            rows[at + P11] = p11;
            if (visitAt[k] >= 0) {
                visits.average(visitAt[k], level, p00, average);
                System.arraycopy(average, 1, rows, at + H + 1, 4);
                sum += average[0];
                level += p00 * average[1];
                rate += p01 * average[1];
                p11 += average[2] * p01 * p01;
                p01 += average[2] * p00 * p01;
                p00 = Math.max(0, p00 + average[2] * p00 * p00);
            }
        }
        return sum;
    }

    /**
     * Runs the last {@link #log} backwards. It writes the derivative by each visit's log odds, and returns that by the standard deviation.
     * Derivatives by P follow from those by m, since an average over a normal distribution solves the heat equation.
     */
    double pullBack(double[] byLogOdds) {
        double byLevel = 0;
        double byRate = 0;
        double by00 = 0;
        double by01 = 0;
        double by11 = 0;
        double bySize = 0;
        for (int k = knots.length - 1; k >= 0; k--) {
            int at = ROW * k;
            if (visitAt[k] >= 0) {
                double p00 = rows[at + P00];
                double p01 = rows[at + P01];
                double h1 = rows[at + H + 1];
                double h2 = rows[at + H + 2];
                double h3 = rows[at + H + 3];
                double byH1 = byLevel * p00 + byRate * p01;
                double byH2 = by00 * p00 * p00 + by01 * p00 * p01 + by11 * p01 * p01;
                double byMean = h1 + byH1 * h2 + byH2 * h3;
                double byVariance = (h2 + h1 * h1) / 2
                        + byH1 * (h3 / 2 + h1 * h2)
                        + byH2 * (rows[at + H + 4] / 2 + h2 * h2 + h1 * h3);
                by00 += byLevel * h1 + h2 * (2 * by00 * p00 + by01 * p01) + byVariance;
                by01 += byRate * h1 + h2 * (by01 * p00 + 2 * by11 * p01);
                byLevel += byMean;
                byLogOdds[visitAt[k]] = byMean;
            }

            SerialProcess step = steps[k];
            double gained = step.gained();
            bySize += by00 * step.levelVariance() + by01 * step.covariance() + by11 * step.rateVariance();
            byRate = gained * byLevel + step.kept() * byRate;
            by11 = gained * gained * by00 + step.kept() * (gained * by01 + step.kept() * by11);
            by01 = 2 * gained * by00 + step.kept() * by01;
        }
        return 2 * sd * (bySize + by11);
    }

    /** Writes the mean deviation at each visit in the last {@link #log}, given the visits up to it. */
    void filtered(double[] out) {
        for (int k = 0; k < knots.length; k++) {
            if (visitAt[k] >= 0) {
                out[visitAt[k]] = rows[ROW * k + LEVEL] + rows[ROW * k + P00] * rows[ROW * k + H + 1];
            }
        }
    }

    /**
     * Prepares {@link #whiten} for normal noise with some Fisher information on each visit's log odds. It returns the information on the
     * logarithm of the standard deviation, as far as the variances of the innovations give it.
     */
    double expect(double[] information) {
        double size = sd * sd;
        double p00 = 0;
        double p01 = 0;
        double p11 = size;
        double ofSize = 0;
        for (int k = 0; k < knots.length; k++) {
            SerialProcess step = steps[k];
            p00 += step.gained() * (2 * p01 + step.gained() * p11) + size * step.levelVariance();
            p01 = step.kept() * (p01 + step.gained() * p11) + size * step.covariance();
            p11 = step.kept() * step.kept() * p11 + size * step.rateVariance();

            double precision = visitAt[k] < 0 ? 0 : information[visitAt[k]] / (1 + information[visitAt[k]] * p00);
            gains[3 * k] = p00 * precision;
            gains[3 * k + 1] = p01 * precision;
            gains[3 * k + 2] = Math.sqrt(precision);
            ofSize += 2 * gains[3 * k] * gains[3 * k];
            p11 -= precision * p01 * p01;
            p01 -= precision * p00 * p01;
            p00 -= precision * p00 * p00;
        }
        return ofSize;
    }

    /** Replaces a number for each visit's log odds by its standardised innovation. The dot product of two such is their Fisher information. */
    void whiten(double[] byVisit) {
        double level = 0;
        double rate = 0;
        for (int k = 0; k < knots.length; k++) {
            level += steps[k].gained() * rate;
            rate *= steps[k].kept();
            if (visitAt[k] >= 0) {
                double innovation = byVisit[visitAt[k]] - level;
                level += gains[3 * k] * innovation;
                rate += gains[3 * k + 1] * innovation;
                byVisit[visitAt[k]] = innovation * gains[3 * k + 2];
            }
        }
    }

    /** Draws a path given all visits in the last {@link #log}, by sampling backwards (Carter and Kohn 1994, Biometrika 81). */
    SerialPath draw(RandomGenerator random) {
        int last = knots.length - 1;
        double[] levels = new double[knots.length];
        double[] rates = new double[knots.length];
        for (int k = last; k >= 0; k--) {
            if (k < last && knots[k] == knots[k + 1]) {
                levels[k] = levels[k + 1];
                rates[k] = rates[k + 1];
                continue;
            }

            int at = ROW * k;
            double[] state = Arrays.copyOfRange(rows, at, at + H + 1);
            update(state, 1, 0, rows[at + H + 1], rows[at + H + 2]);
            if (k < last) {
                // The next state is two measurements of this one, whose errors are independent once the level is
                // regressed on the rate.
                SerialProcess step = steps[k + 1];
                double slope = step.covariance() / step.rateVariance();
                measure(state, 0, step.kept(), rates[k + 1], sd * sd * step.rateVariance());
                measure(
                        state,
                        1,
                        step.gained() - slope * step.kept(),
                        levels[k + 1] - slope * rates[k + 1],
                        sd * sd * (step.levelVariance() - slope * step.covariance()));
            }

            rates[k] = state[RATE] + Math.sqrt(Math.max(0, state[P11])) * random.nextGaussian();
            measure(state, 0, 1, rates[k], 0);
            levels[k] = state[LEVEL] + Math.sqrt(Math.max(0, state[P00])) * random.nextGaussian();
        }
        return new SerialPath(knots, levels, rates, sd, random.nextLong());
    }

    /** Conditions a state on a measurement of a W + b U with some variance. */
    private static void measure(double[] state, double a, double b, double value, double variance) {
        double total = a * a * state[P00] + 2 * a * b * state[P01] + b * b * state[P11] + variance;
        if (total > 0) {
            update(state, a, b, (value - a * state[LEVEL] - b * state[RATE]) / total, -1 / total);
        }
    }

    /** Updates a state by the first two derivatives of h with respect to the mean of a W + b U. */
    private static void update(double[] state, double a, double b, double h1, double h2) {
        double withLevel = a * state[P00] + b * state[P01];
        double withRate = a * state[P01] + b * state[P11];
        state[LEVEL] += withLevel * h1;
        state[RATE] += withRate * h1;
        state[P00] += withLevel * withLevel * h2;
        state[P01] += withLevel * withRate * h2;
        state[P11] += withRate * withRate * h2;
    }
}
