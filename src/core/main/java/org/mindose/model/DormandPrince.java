package org.mindose.model;

import java.util.Arrays;

/**
 * Integrates {@link OdeSystem} over one interval by the adaptive Runge-Kutta method of Dormand and Prince (1980), of
 * order 5(4). Only the states control the step size, and their sensitivities take the same steps. Commons Math's
 * integrator is not used because it allocates and restarts for each of a patient's intervals. Not thread-safe.
 */
final class DormandPrince {
    /** The nodes of the Butcher tableau. */
    private static final double[] NODES = {0, 1.0 / 5, 3.0 / 10, 4.0 / 5, 8.0 / 9, 1, 1};
    /** The matrix of the Butcher tableau. Its last row gives the fifth-order solution. */
    private static final double[][] WEIGHTS = {
        {},
        {1.0 / 5},
        {3.0 / 40, 9.0 / 40},
        {44.0 / 45, -56.0 / 15, 32.0 / 9},
        {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
        {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
        {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84}
    };
    /** The weights of the fifth-order solution minus those of the fourth-order one. */
    private static final double[] ERROR = {
        71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40
    };

    private static final double FIRST_STEP_DAYS = 30;
    private static final double MIN_STEP_FACTOR = 0.2;
    private static final double MAX_STEP_FACTOR = 5;
    private static final double SAFETY_FACTOR = 0.9;

    /**
     * The longest step if the rates read the day, because they may then hold an event that no error estimate foresees.
     */
    private static final double MAX_TIME_DEPENDENT_STEP_DAYS = 7;

    /** The error of a state is taken relative to at least this fraction of its greatest magnitude so far. */
    private static final double NEGLIGIBLE = 1e-6;
    /**
     * The budget of steps at the usual tolerance is this many for each interval, and {@link #STEPS_PER_DAY} for each
     * day. A system that needs more is too stiff, and counts as having no solution.
     */
    private static final int STEPS_PER_INTERVAL = 100;

    private static final int STEPS_PER_DAY = 2;

    /**
     * The integration fails if a step shorter than this gives NaN, because still shorter ones would only postpone it.
     */
    private static final double MIN_NAN_STEP_DAYS = 0.01;

    /** The integration fails if a step shorter than this is rejected. */
    private static final double MIN_STEP_DAYS = 1e-11;

    private final Model model;
    private final OdeSystem equations;
    private final MutablePoint point;
    private final double pkRate;
    private final double[][] stages;
    private final double[] trial;
    /** The greatest magnitude of each state so far. */
    private final double[] maxMagnitudes;
    /** The length of the vector being integrated. */
    private int width;

    private double step;
    private double maxStep;
    private double stepsLeft;

    /** The first day of the current interval. */
    private double from;

    /** The scaled dose during the current interval. */
    private double dose;
    /** The blood level at the start of the current interval. */
    private double startLevel;

    DormandPrince(Model model, OdeSystem equations, MutablePoint point, double pkRate) {
        this.model = model;
        this.equations = equations;
        this.point = point;
        this.pkRate = pkRate;
        trial = new double[equations.width(true)];
        stages = new double[NODES.length][trial.length];
        maxMagnitudes = new double[equations.width(false)];
    }

    /** Prepares for a new solution from day 0, with a vector of the given length. */
    void restart(int vectorWidth) {
        width = vectorWidth;
        step = FIRST_STEP_DAYS;
        maxStep = Double.POSITIVE_INFINITY;
        stepsLeft = 0;
        Arrays.fill(maxMagnitudes, 0);
    }

    /**
     * Integrates a vector from the point's day to a later day under a constant dose, and says whether it succeeded. It
     * leaves the final blood level in the point.
     */
    boolean advance(double[] vector, double until, double intervalDose) {
        from = point.day;
        dose = intervalDose;
        startLevel = point.dose;
        stepsLeft += (STEPS_PER_INTERVAL + STEPS_PER_DAY * (until - from)) * model.stepBudgetFactor();
        rates(0, vector, stages[0]);
        for (double elapsed = 0; elapsed < until - from; ) {
            step = Math.min(step, maxStep);
            boolean last = step >= until - from - elapsed;
            double size = last ? until - from - elapsed : step;
            double error = attempt(vector, elapsed, size);
            if (--stepsLeft < 0
                    || (!(error <= 1) && size < (Double.isNaN(error) ? MIN_NAN_STEP_DAYS : MIN_STEP_DAYS))) {
                return false;
            }
            double factor = stepFactor(error);
            step = error <= 1 && last ? Math.max(step, size * factor) : size * factor;
            if (error <= 1) {
                elapsed = last ? until - from : elapsed + size;
                accept(vector);
            }
        }
        return true;
    }

    /** Evaluates the rates some days after the start of the interval. */
    private void rates(double elapsed, double[] vector, double[] out) {
        point.day = from + elapsed;
        point.dose = Double.isInfinite(pkRate) ? dose : dose + (startLevel - dose) * Math.exp(-pkRate * elapsed);
        point.dayRead = false;
        equations.rates(vector, out);
        maxStep = point.dayRead ? MAX_TIME_DEPENDENT_STEP_DAYS : maxStep;
    }

    /**
     * Computes a step into {@link #trial}, and returns the states' greatest relative error divided by the tolerance.
     */
    private double attempt(double[] vector, double elapsed, double size) {
        for (int stage = 1; stage < NODES.length; stage++) {
            System.arraycopy(vector, 0, trial, 0, width);
            for (int earlier = 0; earlier < stage; earlier++) {
                double weight = size * WEIGHTS[stage][earlier];
                double[] slope = stages[earlier];
                for (int i = 0; i < width; i++) {
                    trial[i] += weight * slope[i];
                }
            }
            rates(elapsed + NODES[stage] * size, trial, stages[stage]);
        }
        double maxError = 0;
        for (int i = 0; i < maxMagnitudes.length; i++) {
            double error = 0;
            for (int stage = 0; stage < ERROR.length; stage++) {
                error += ERROR[stage] * stages[stage][i];
            }
            double scale = Math.max(
                    Math.max(Math.abs(vector[i]), Math.abs(trial[i])),
                    NEGLIGIBLE * maxMagnitudes[i] + Double.MIN_NORMAL);
            maxError = Math.max(maxError, Double.isFinite(scale) ? Math.abs(size * error) / scale : Double.NaN);
        }
        return maxError / model.tolerance();
    }

    /** Accepts the trial step. Its last stage becomes the first of the next step (first same as last). */
    private void accept(double[] vector) {
        System.arraycopy(trial, 0, vector, 0, width);
        double[] oldFirstStage = stages[0];
        stages[0] = stages[NODES.length - 1];
        stages[NODES.length - 1] = oldFirstStage;
        for (int i = 0; i < maxMagnitudes.length; i++) {
            maxMagnitudes[i] = Math.max(maxMagnitudes[i], Math.abs(vector[i]));
        }
    }

    /** Returns the factor on the next step size, by the standard controller for a fifth-order method. */
    private static double stepFactor(double error) {
        if (Double.isNaN(error)) {
            return MIN_STEP_FACTOR;
        }
        return error > 0
                ? Math.max(MIN_STEP_FACTOR, Math.min(MAX_STEP_FACTOR, SAFETY_FACTOR * Math.pow(error, -0.2)))
                : MAX_STEP_FACTOR;
    }
}
