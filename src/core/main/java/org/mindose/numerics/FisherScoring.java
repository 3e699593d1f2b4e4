package org.mindose.numerics;

/**
 * Maximises a log density under box constraints by Fisher scoring with Levenberg damping. Not thread-safe.
 *
 * <p>Commons Math's Levenberg-Marquardt optimiser needs residuals and supports no bounds. Its CMA-ES is suitable but
 * far slower, and the benchmark compares this class with it.
 */
public final class FisherScoring {
    /** Under this damping, the quadratic model's expected gain is a guide to the gain that remains. */
    private static final double SMALL_DAMPING = 3;

    /** The remaining gain is assumed to be at most this multiple of the expected gain. */
    private static final double GENEROUS_GAIN_FACTOR = 20;

    /** Close to a known maximum, it is assumed to be at most this multiple. */
    private static final double LIKELY_GAIN_FACTOR = 5;

    /** A search stops if it would end this far under the known maximum of the log density. */
    private static final double CLEARLY_LOWER = 0.5;

    /** Two searches whose maxima differ by less than this count as having found the same one. */
    public static final double SAME_MAXIMUM_TOLERANCE = 0.05;

    private static final int MAX_STEPS = 200;
    private static final double MIN_DAMPING = 1e-3;
    /** The quadratic model is trusted to predict a known maximum from at most this far below it. */
    private static final double MAX_PREDICTED_GAP = 10;

    /** The relative error within which the quadratic model must predict the gain up to a known maximum. */
    private static final double PREDICTION_TOLERANCE = 0.5;

    private static final LocalMaximum NO_MAXIMUM = new LocalMaximum(new double[0], Double.NEGATIVE_INFINITY);

    /** A local maximum that an earlier search found, with its value. */
    public record LocalMaximum(double[] x, double value) {}

    /**
     * A function to maximise. Its derivatives are taken at the point last evaluated, so that they can reuse that work.
     */
    public interface Objective {
        double at(double[] x);

        /** Writes the gradient, and the lower triangle of the information, at the point last given to {@link #at}. */
        void differentiate(double[] score, double[] information);
    }

    private final BoundedNewtonStep newtonStep;
    private final double[] score;
    private final double[] information;
    private final double[] trial;

    public FisherScoring(double[] lower, double[] upper, double[] dampingWeights) {
        int n = lower.length;
        newtonStep = new BoundedNewtonStep(lower, upper, dampingWeights);
        score = new double[n];
        information = new double[n * n];
        trial = new double[n];
    }

    /**
     * Moves x to a local maximum, and returns the value there. It returns negative infinity if the value at the start
     * is not finite.
     *
     * @param tolerance the search ends when a step is expected to gain less than this
     */
    public double maximise(Objective objective, double[] x, double tolerance) {
        return maximise(objective, x, tolerance, NO_MAXIMUM);
    }

    /** Maximises likewise, but stops early once the search is clearly heading to a known maximum or a lower one. */
    public double maximise(Objective objective, double[] x, double tolerance, LocalMaximum known) {
        return maximise(objective, x, tolerance, known, false);
    }

    /** Maximises from a warm start, the maximum of a nearly equal objective, and so begins with little damping. */
    public double maximiseFromWarmStart(Objective objective, double[] x, double tolerance) {
        return maximise(objective, x, tolerance, NO_MAXIMUM, true);
    }

    private double maximise(Objective objective, double[] x, double tolerance, LocalMaximum known, boolean warmStart) {
        double knownValue = known.value();
        double value = objective.at(x);
        if (!Double.isFinite(value)) {
            return Double.NEGATIVE_INFINITY;
        }
        objective.differentiate(score, information);
        double damping = warmStart ? 1 : 1 + Math.abs(value) / 10;
        for (int step = 0; step < MAX_STEPS; step++) {
            double expected = newtonStep.take(x, score, information, damping, trial);
            if (leadsTo(known.x(), x, knownValue - value, expected)) {
                System.arraycopy(known.x(), 0, x, 0, x.length);
                return knownValue;
            }
            // Once the damping is small, the expected gain indicates how much higher this search can get.
            boolean endsLower =
                    damping < SMALL_DAMPING && value + GENEROUS_GAIN_FACTOR * expected < knownValue - CLEARLY_LOWER;
            boolean endsAtKnown = damping < SMALL_DAMPING
                    && value < knownValue
                    && value > knownValue - SAME_MAXIMUM_TOLERANCE
                    && value + LIKELY_GAIN_FACTOR * expected < knownValue + SAME_MAXIMUM_TOLERANCE;
            if (endsLower || endsAtKnown || !Double.isFinite(expected) || (!(expected >= tolerance) && damping <= 1)) {
                break;
            }
            double gain = objective.at(trial) - value;
            if (gain > 0) {
                value += gain;
                System.arraycopy(trial, 0, x, 0, x.length);
                objective.differentiate(score, information);
                damping = Math.max(MIN_DAMPING, damping * dampingFactor(gain, expected));
            } else if (expected >= tolerance / 10) {
                damping = 5 * damping + 0.05;
            } else {
                break;
            }
        }
        return value;
    }

    /**
     * Says whether the search is heading to a known maximum: the quadratic model at x predicts the gap up to it, and
     * the next step is not expected to gain much more than that gap.
     */
    private boolean leadsTo(double[] maximum, double[] x, double gap, double expected) {
        return gap > 0
                && gap < MAX_PREDICTED_GAP
                && expected <= gap * (1 + PREDICTION_TOLERANCE)
                && Math.abs(newtonStep.gain(x, score, information, maximum) - gap) < PREDICTION_TOLERANCE * gap + 0.02;
    }

    /** Returns the factor on the damping after a successful step: the better the gain was predicted, the smaller. */
    private static double dampingFactor(double gain, double expected) {
        if (gain > 0.7 * expected) {
            return 0.15;
        }
        return gain > 0.3 * expected ? 0.7 : 2;
    }
}
