package org.mindose.model;

import java.util.Arrays;

/**
 * Moves some {@link Equations} through one interval by the Runge-Kutta pair of Dormand and Prince (1980), of order 5(4). The states alone choose the steps,
 * and their sensitivities go along. Commons Math's integrator allocates and starts anew for each of a patient's intervals. Not thread-safe.
 */
final class DormandPrince {
    private static final double[] NODES = {0, 1.0 / 5, 3.0 / 10, 4.0 / 5, 8.0 / 9, 1, 1};
    private static final double[][] WEIGHTS = {
        {},
        {1.0 / 5},
        {3.0 / 40, 9.0 / 40},
        {44.0 / 45, -56.0 / 15, 32.0 / 9},
        {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
        {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
        {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84}
    };
    private static final double[] ERROR = {
        71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40
    };

    private static final double FIRST_STEP = 30;

    /** Rates that depend on the day may hold an event that no error estimate foresees, so their steps are at most this many days. */
    private static final double LONGEST_TIMED_STEP = 7;

    /** A state under this share of its greatest size so far needs no relative precision. */
    private static final double NEGLIGIBLE = 1e-6;
    /** The steps that each interval and each day may take at the usual tolerance. */
    private static final int STEPS_AN_INTERVAL = 100;

    private static final int STEPS_A_DAY = 2;

    /** It gives up on a step of fewer days than these: the first if the step ended in NaN, which no shorter one will avoid for long. */
    private static final double SHORTEST_TO_NAN = 0.01;

    private static final double SHORTEST = 1e-11;

    private final Model model;
    private final Equations equations;
    private final MovingPoint at;
    private final double pkRate;
    private final double[][] stages;
    private final double[] trial;
    private final double[] greatest;
    private int width;
    private double step;
    private double longestStep;
    private double stepsLeft;

    /** The interval's first day, its dose, and the blood level when it began. */
    private double from;

    private double dose;
    private double level;

    DormandPrince(Model model, Equations equations, MovingPoint at, double pkRate) {
        this.model = model;
        this.equations = equations;
        this.at = at;
        this.pkRate = pkRate;
        trial = new double[equations.width(true)];
        stages = new double[NODES.length][trial.length];
        greatest = new double[equations.width(false)];
    }

    /** Forgets the last solution, before one whose vector has a width. */
    void restart(int vectorWidth) {
        width = vectorWidth;
        step = FIRST_STEP;
        longestStep = Double.POSITIVE_INFINITY;
        stepsLeft = 0;
        Arrays.fill(greatest, 0);
    }

    /** Moves a vector from the point's day to a later one under a dose, and says whether it got there. It leaves the blood level in the point. */
    boolean advance(double[] vector, double until, double given) {
        from = at.day;
        dose = given;
        level = at.dose;
        stepsLeft += (STEPS_AN_INTERVAL + STEPS_A_DAY * (until - from)) * model.patience();
        rates(0, vector, stages[0]);
        for (double done = 0; done < until - from; ) {
            step = Math.min(step, longestStep);
            boolean last = step >= until - from - done;
            double size = last ? until - from - done : step;
            double error = attempt(vector, done, size);
            if (--stepsLeft < 0 || (!(error <= 1) && size < (Double.isNaN(error) ? SHORTEST_TO_NAN : SHORTEST))) {
                return false;
            }
            double factor =
                    error > 0 ? Math.max(0.2, Math.min(5, 0.9 * Math.pow(error, -0.2))) : Double.isNaN(error) ? 0.2 : 5;
            step = error <= 1 && last ? Math.max(step, size * factor) : size * factor;
            if (error <= 1) {
                done = last ? until - from : done + size;
                accept(vector);
            }
        }
        return true;
    }

    private void rates(double after, double[] vector, double[] out) {
        at.day = from + after;
        at.dose = Double.isInfinite(pkRate) ? dose : dose + (level - dose) * Math.exp(-pkRate * after);
        at.dayRead = false;
        equations.rates(vector, out);
        longestStep = at.dayRead ? LONGEST_TIMED_STEP : longestStep;
    }

    /** Tries a step, and returns the states' greatest error over what is tolerated. */
    private double attempt(double[] vector, double done, double size) {
        for (int stage = 1; stage < NODES.length; stage++) {
            System.arraycopy(vector, 0, trial, 0, width);
            for (int earlier = 0; earlier < stage; earlier++) {
                double weight = size * WEIGHTS[stage][earlier];
                double[] slope = stages[earlier];
                for (int i = 0; i < width; i++) {
                    trial[i] += weight * slope[i];
                }
            }
            rates(done + NODES[stage] * size, trial, stages[stage]);
        }
        double worst = 0;
        for (int i = 0; i < greatest.length; i++) {
            double error = 0;
            for (int stage = 0; stage < ERROR.length; stage++) {
                error += ERROR[stage] * stages[stage][i];
            }
            double scale = Math.max(
                    Math.max(Math.abs(vector[i]), Math.abs(trial[i])), NEGLIGIBLE * greatest[i] + Double.MIN_NORMAL);
            worst = Math.max(worst, Double.isFinite(scale) ? Math.abs(size * error) / scale : Double.NaN);
        }
        return worst / model.tolerance();
    }

    private void accept(double[] vector) {
        System.arraycopy(trial, 0, vector, 0, width);
        double[] left = stages[0];
        stages[0] = stages[NODES.length - 1];
        stages[NODES.length - 1] = left;
        for (int i = 0; i < greatest.length; i++) {
            greatest[i] = Math.max(greatest[i], Math.abs(vector[i]));
        }
    }
}
