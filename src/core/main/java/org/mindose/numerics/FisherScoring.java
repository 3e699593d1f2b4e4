package org.mindose.numerics;

/**
 * Maximises a log density in a box by Fisher scoring with Levenberg damping. Commons Math's Levenberg-Marquardt needs
 * residuals and knows no bounds; its CMA-ES has both, and is the peer that the benchmark measures this class against.
 */
public final class FisherScoring {
    /** Searches that end within this of each other found the same peak. */
    public static final double SAME_PEAK = 0.05;

    private static final int MOST_STEPS = 200;
    private static final double LEAST_DAMPING = 1e-3;
    /** The quadratic model is trusted to see a known peak from this far under it, and to this share of the gap. */
    private static final double SIGHT = 10;

    private static final double SIGHT_ERROR = 0.5;
    private static final Peak NO_PEAK = new Peak(new double[0], Double.NEGATIVE_INFINITY);

    /** The end of an earlier climb. */
    public record Peak(double[] x, double value) {}

    /** A function whose derivatives reuse the work of its last evaluation. */
    public interface Objective {
        double at(double[] x);

        /** Writes the gradient, and the lower triangle of the information, at the point last given to {@link #at}. */
        void differentiate(double[] score, double[] information);
    }

    private final BoxStep box;
    private final double[] score;
    private final double[] information;
    private final double[] trial;

    public FisherScoring(double[] lower, double[] upper, double[] stiffness) {
        int n = lower.length;
        box = new BoxStep(lower, upper, stiffness);
        score = new double[n];
        information = new double[n * n];
        trial = new double[n];
    }

    /**
     * Moves x uphill and returns its value.
     *
     * @param tolerance the search ends when a step is expected to gain less than this
     */
    public double climb(Objective objective, double[] x, double tolerance) {
        return climb(objective, x, tolerance, NO_PEAK);
    }

    /** Does the same, and also ends when it is plain that the climb will stay under a known peak, or end on it. */
    public double climb(Objective objective, double[] x, double tolerance, Peak known) {
        return climb(objective, x, tolerance, known, false);
    }

    /** Climbs from where the peak of a nearly equal objective was, and so trusts its first step. */
    public double follow(Objective objective, double[] x, double tolerance) {
        return climb(objective, x, tolerance, NO_PEAK, true);
    }

    private double climb(Objective objective, double[] x, double tolerance, Peak known, boolean near) {
        double rival = known.value();
        double value = objective.at(x);
        if (!Double.isFinite(value)) {
            return Double.NEGATIVE_INFINITY;
        }
        objective.differentiate(score, information);
        double damping = near ? 1 : 1 + Math.abs(value) / 10;
        for (int step = 0; step < MOST_STEPS; step++) {
            double expected = box.take(x, score, information, damping, trial);
            if (leadsTo(known.x(), x, rival - value, expected)) {
                System.arraycopy(known.x(), 0, x, 0, x.length);
                return rival;
            }
            boolean hopeless = damping < 3 && value + 20 * expected < rival - 0.5;
            boolean repeated = damping < 3
                    && value < rival
                    && value > rival - SAME_PEAK
                    && value + 5 * expected < rival + SAME_PEAK;
            if (hopeless || repeated || !Double.isFinite(expected) || (!(expected >= tolerance) && damping <= 1)) {
                break;
            }
            double gain = objective.at(trial) - value;
            if (gain > 0) {
                value += gain;
                System.arraycopy(trial, 0, x, 0, x.length);
                objective.differentiate(score, information);
                double factor = gain > 0.7 * expected ? 0.15 : gain > 0.3 * expected ? 0.7 : 2;
                damping = Math.max(LEAST_DAMPING, damping * factor);
            } else if (expected >= tolerance / 10) {
                damping = 5 * damping + 0.05;
            } else {
                break;
            }
        }
        return value;
    }

    /** Says whether the quadratic model at x predicts the gap up to a peak, and the next step promises little more. */
    private boolean leadsTo(double[] peak, double[] x, double gap, double expected) {
        return gap > 0
                && gap < SIGHT
                && expected <= gap * (1 + SIGHT_ERROR)
                && Math.abs(box.gain(x, score, information, peak) - gap) < SIGHT_ERROR * gap + 0.02;
    }
}
