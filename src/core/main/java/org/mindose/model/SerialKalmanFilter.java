package org.mindose.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;

/**
 * Integrates a patient's serial deviation out of the likelihood, with a Kalman filter on the {@link SerialTransition}. The
 * state is the deviation W (the <em>level</em>) and its rate U. Each visit's likelihood is averaged over the predicted
 * level, and the state's posterior is then replaced by a normal distribution with the same mean and covariance. That is
 * exact for normal noise on the log odds. For any other noise it is an approximation, known as assumed-density
 * filtering (Maybeck 1982; Minka 2001).
 *
 * <p>Let h be the logarithm of a visit's averaged likelihood, as a function of the level's predicted mean m and
 * variance P. The level's posterior then has the mean m + P h′ and the variance P + P² h″.
 *
 * <p>The <em>knots</em> are the days on which the state is computed. This class is on the hot path, so each knot's
 * numbers lie side by side in one array. Not thread-safe.
 */
final class SerialKalmanFilter {
    /**
     * Knots are added between visits that are more days apart than this, so that the cubic interpolation of a
     * {@link SerialPath} stays close to the process.
     */
    private static final double MAX_GAP_DAYS = 366;

    /** The offsets in a knot's row start with the predicted mean of the level and the rate, and their covariance. */
    private static final int LEVEL = 0;

    private static final int RATE = 1;
    private static final int P00 = 2;
    private static final int P01 = 3;
    private static final int P11 = 4;
    /** The k-th derivative of h, for k from 1 to 4, is at this offset plus k. */
    private static final int H = 4;

    private static final int ROW_LENGTH = 9;

    /** The likelihood of the VAF at each visit. */
    interface VisitAverager {
        /** Writes h and its first four derivatives for a deviation with this mean and variance. */
        void average(int visit, double mean, double variance, double[] out);
    }

    private final double[] knots;
    private final SerialTransition[] transitions;
    /** The visit that measured the VAF at each knot, or -1. The first knot is day 0, before any visit. */
    private final int[] visitAt;

    private final double[] rows;
    private final double[] average = new double[5];
    /** For each knot, the Kalman gains of the level and the rate, and 1 over the innovation's standard deviation. */
    private final double[] gains;

    private double sd;

    /** Creates the filter for the ascending days of the visits, given which visits measured the VAF. */
    SerialKalmanFilter(double[] days, IntPredicate measured) {
        List<Double> times = new ArrayList<>(List.of(0.0));
        List<Integer> visits = new ArrayList<>(List.of(-1));
        for (int v = 0; v < days.length; v++) {
            if (measured.test(v)) {
                double from = times.get(times.size() - 1);
                double to = Math.max(0, days[v]);
                int parts = Math.max(1, (int) Math.ceil((to - from) / MAX_GAP_DAYS));
                for (int part = 1; part <= parts; part++) {
                    times.add(part == parts ? to : from + (to - from) * part / parts);
                    visits.add(part == parts ? v : -1);
                }
            }
        }

        knots = times.stream().mapToDouble(Double::doubleValue).toArray();
        visitAt = visits.stream().mapToInt(Integer::intValue).toArray();
        transitions = new SerialTransition[knots.length];
        Arrays.setAll(transitions, k -> SerialTransition.over(k == 0 ? 0 : knots[k] - knots[k - 1]));
        rows = new double[ROW_LENGTH * knots.length];
        gains = new double[3 * knots.length];
    }

    /** Runs the filter for a standard deviation of the rate, and returns the log-likelihood. */
    double log(double rateSd, VisitAverager visits) {
        sd = rateSd;
        double stationaryVariance = sd * sd;
        double level = 0;
        double rate = 0;
        double p00 = 0;
        double p01 = 0;
        double p11 = stationaryVariance;
        double sum = 0;
        for (int k = 0; k < knots.length; k++) {
            SerialTransition transition = transitions[k];
            double rateToLevel = transition.rateToLevel();
            level += rateToLevel * rate;
            rate *= transition.rateDecay();
            p00 += rateToLevel * (2 * p01 + rateToLevel * p11) + stationaryVariance * transition.levelVariance();
            p01 = transition.rateDecay() * (p01 + rateToLevel * p11) + stationaryVariance * transition.covariance();
            p11 = transition.rateDecay() * transition.rateDecay() * p11
                    + stationaryVariance * transition.rateVariance();

            int row = ROW_LENGTH * k;
            rows[row + LEVEL] = level;
            rows[row + RATE] = rate;
            rows[row + P00] = p00;
            rows[row + P01] = p01;
            rows[row + P11] = p11;
            if (visitAt[k] >= 0) {
                visits.average(visitAt[k], level, p00, average);
                System.arraycopy(average, 1, rows, row + H + 1, 4);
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
     * Differentiates the last {@link #log} in reverse mode. It writes the derivative with respect to each visit's log
     * odds, and returns that with respect to the rate's standard deviation. The derivatives of h with respect to P
     * follow from those with respect to m, because an average over a normal distribution solves the heat equation.
     */
    double pullBack(double[] gradLogOdds) {
        double gradLevel = 0;
        double gradRate = 0;
        double gradP00 = 0;
        double gradP01 = 0;
        double gradP11 = 0;
        double gradStationaryVariance = 0;
        for (int k = knots.length - 1; k >= 0; k--) {
            int row = ROW_LENGTH * k;
            if (visitAt[k] >= 0) {
                double p00 = rows[row + P00];
                double p01 = rows[row + P01];
                double h1 = rows[row + H + 1];
                double h2 = rows[row + H + 2];
                double h3 = rows[row + H + 3];
                double gradH1 = gradLevel * p00 + gradRate * p01;
                double gradH2 = gradP00 * p00 * p00 + gradP01 * p00 * p01 + gradP11 * p01 * p01;
                double gradMean = h1 + gradH1 * h2 + gradH2 * h3;
                double gradVariance = (h2 + h1 * h1) / 2
                        + gradH1 * (h3 / 2 + h1 * h2)
                        + gradH2 * (rows[row + H + 4] / 2 + h2 * h2 + h1 * h3);
                gradP00 += gradLevel * h1 + h2 * (2 * gradP00 * p00 + gradP01 * p01) + gradVariance;
                gradP01 += gradRate * h1 + h2 * (gradP01 * p00 + 2 * gradP11 * p01);
                gradLevel += gradMean;
                gradLogOdds[visitAt[k]] = gradMean;
            }

            SerialTransition transition = transitions[k];
            double rateToLevel = transition.rateToLevel();
            gradStationaryVariance += gradP00 * transition.levelVariance()
                    + gradP01 * transition.covariance()
                    + gradP11 * transition.rateVariance();
            gradRate = rateToLevel * gradLevel + transition.rateDecay() * gradRate;
            gradP11 = rateToLevel * rateToLevel * gradP00
                    + transition.rateDecay() * (rateToLevel * gradP01 + transition.rateDecay() * gradP11);
            gradP01 = 2 * rateToLevel * gradP00 + transition.rateDecay() * gradP01;
        }
        return 2 * sd * (gradStationaryVariance + gradP11);
    }

    /**
     * Writes the filtered mean of the level at each visit in the last {@link #log}, given the visits up to that one.
     */
    void filtered(double[] out) {
        for (int k = 0; k < knots.length; k++) {
            if (visitAt[k] >= 0) {
                out[visitAt[k]] =
                        rows[ROW_LENGTH * k + LEVEL] + rows[ROW_LENGTH * k + P00] * rows[ROW_LENGTH * k + H + 1];
            }
        }
    }

    /**
     * Computes the gains that {@link #whiten} uses, for normal noise with the given Fisher information on each visit's
     * log odds. It returns the information on the logarithm of the rate's standard deviation, approximated from the
     * variances of the innovations.
     */
    double computeGains(double[] information) {
        double stationaryVariance = sd * sd;
        double p00 = 0;
        double p01 = 0;
        double p11 = stationaryVariance;
        double logSdInformation = 0;
        for (int k = 0; k < knots.length; k++) {
            SerialTransition transition = transitions[k];
            p00 += transition.rateToLevel() * (2 * p01 + transition.rateToLevel() * p11)
                    + stationaryVariance * transition.levelVariance();
            p01 = transition.rateDecay() * (p01 + transition.rateToLevel() * p11)
                    + stationaryVariance * transition.covariance();
            p11 = transition.rateDecay() * transition.rateDecay() * p11
                    + stationaryVariance * transition.rateVariance();

            double precision = visitAt[k] < 0 ? 0 : information[visitAt[k]] / (1 + information[visitAt[k]] * p00);
            gains[3 * k] = p00 * precision;
            gains[3 * k + 1] = p01 * precision;
            gains[3 * k + 2] = Math.sqrt(precision);
            logSdInformation += 2 * gains[3 * k] * gains[3 * k];
            p11 -= precision * p01 * p01;
            p01 -= precision * p00 * p01;
            p00 -= precision * p00 * p00;
        }
        return logSdInformation;
    }

    /**
     * Replaces a series over the visits by its standardised innovations. For the derivatives of the log odds with
     * respect to two parameters, the dot product of the results is their Fisher information.
     */
    void whiten(double[] series) {
        double level = 0;
        double rate = 0;
        for (int k = 0; k < knots.length; k++) {
            level += transitions[k].rateToLevel() * rate;
            rate *= transitions[k].rateDecay();
            if (visitAt[k] >= 0) {
                double innovation = series[visitAt[k]] - level;
                level += gains[3 * k] * innovation;
                rate += gains[3 * k + 1] * innovation;
                series[visitAt[k]] = innovation * gains[3 * k + 2];
            }
        }
    }

    /**
     * Draws a path from its posterior in the last {@link #log}, by forward filtering and backward sampling (Carter and
     * Kohn 1994, Biometrika 81).
     */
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

            int row = ROW_LENGTH * k;
            double[] state = Arrays.copyOfRange(rows, row, row + H + 1);
            update(state, 1, 0, rows[row + H + 1], rows[row + H + 2]);
            if (k < last) {
                // The next state acts as two measurements of this one. Their errors are independent once the next
                // level has been regressed on the next rate.
                SerialTransition transition = transitions[k + 1];
                double slope = transition.covariance() / transition.rateVariance();
                condition(state, 0, transition.rateDecay(), rates[k + 1], sd * sd * transition.rateVariance());
                condition(
                        state,
                        1,
                        transition.rateToLevel() - slope * transition.rateDecay(),
                        levels[k + 1] - slope * rates[k + 1],
                        sd * sd * (transition.levelVariance() - slope * transition.covariance()));
            }

            rates[k] = state[RATE] + Math.sqrt(Math.max(0, state[P11])) * random.nextGaussian();
            condition(state, 0, 1, rates[k], 0);
            levels[k] = state[LEVEL] + Math.sqrt(Math.max(0, state[P00])) * random.nextGaussian();
        }
        return new SerialPath(knots, levels, rates, sd, random.nextLong());
    }

    /** Conditions a state on a measurement of a W + b U that has a normal error of some variance. */
    private static void condition(double[] state, double a, double b, double value, double variance) {
        double total = a * a * state[P00] + 2 * a * b * state[P01] + b * b * state[P11] + variance;
        if (total > 0) {
            update(state, a, b, (value - a * state[LEVEL] - b * state[RATE]) / total, -1 / total);
        }
    }

    /** Updates a state by the first two derivatives of h with respect to the mean of a W + b U. */
    private static void update(double[] state, double a, double b, double h1, double h2) {
        double levelCovariance = a * state[P00] + b * state[P01];
        double rateCovariance = a * state[P01] + b * state[P11];
        state[LEVEL] += levelCovariance * h1;
        state[RATE] += rateCovariance * h1;
        state[P00] += levelCovariance * levelCovariance * h2;
        state[P01] += levelCovariance * rateCovariance * h2;
        state[P11] += rateCovariance * rateCovariance * h2;
    }
}
