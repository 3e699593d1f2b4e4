package org.mindose.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The families of plans that are searched. A plan is a weekly dose for each of some periods. */
public enum PlanKind {
    /** One dose throughout. */
    CONSTANT,
    /** A dose that is lowered at least once, and never raised. */
    STEP_DOWN,
    /**
     * One pause, with a dose before it and a dose after it, either of which may be missing; or one dose in regular
     * cycles.
     */
    STOP_AND_GO;

    /**
     * The limit on the number of step-down plans, which bounds the number of steps in each. With up to six dose levels,
     * any number of steps fits.
     */
    private static final int MAX_STEP_DOWN_PLANS = 7500;

    /** A placeholder for the dose before a pause that comes first in the plan, or after one that comes last. */
    private static final double[] NO_DOSE = {0};

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns every plan of this kind, given the dose levels in ascending order. */
    List<double[]> plans(double[] levels, int periods) {
        List<double[]> constant = Arrays.stream(levels)
                .mapToObj(level -> plan(periods, period -> level))
                .toList();
        return switch (this) {
            case CONSTANT -> constant;
            case STEP_DOWN -> stepDownPlans(constant, levels);
            case STOP_AND_GO ->
                stopAndGoPlans(Arrays.stream(levels).filter(level -> level > 0).toArray(), periods);
        };
    }

    private static List<double[]> stepDownPlans(List<double[]> constant, double[] levels) {
        List<double[]> all = new ArrayList<>();
        List<double[]> withMoreSteps = withOneMoreStep(constant, levels);
        while (!withMoreSteps.isEmpty() && all.size() + withMoreSteps.size() <= MAX_STEP_DOWN_PLANS) {
            all.addAll(withMoreSteps);
            withMoreSteps = withOneMoreStep(withMoreSteps, levels);
        }
        return all;
    }

    /**
     * Returns every plan that results from lowering the dose once more, after the last change of one of the given
     * plans.
     */
    private static List<double[]> withOneMoreStep(List<double[]> plans, double[] levels) {
        List<double[]> withMoreSteps = new ArrayList<>();
        for (double[] plan : plans) {
            double last = plan[plan.length - 1];
            for (int from = plan.length - 1; from > 0 && plan[from - 1] == last; from--) {
                for (int l = 0; levels[l] < last; l++) {
                    double[] stepped = plan.clone();
                    Arrays.fill(stepped, from, plan.length, levels[l]);
                    withMoreSteps.add(stepped);
                }
            }
        }
        return withMoreSteps;
    }

    private static List<double[]> stopAndGoPlans(double[] levels, int periods) {
        List<double[]> all = new ArrayList<>();
        for (int stop = 0; stop < periods; stop++) {
            for (int restart = stop + 1; restart <= periods; restart++) {
                for (double before : stop == 0 ? NO_DOSE : levels) {
                    for (double after : restart == periods ? NO_DOSE : levels) {
                        all.add(onePause(periods, before, stop, restart, after));
                    }
                    // The cycles differ from a single pause only if a second pause begins before the end.
                    if (stop > 0 && restart + stop < periods) {
                        all.add(cycles(periods, before, stop, restart));
                    }
                }
            }
        }
        return all;
    }

    /** Returns the plan that pauses from the period {@code stop} until just before the period {@code restart}. */
    private static double[] onePause(int periods, double before, int stop, int restart, double after) {
        double[] plan = new double[periods];
        Arrays.fill(plan, 0, stop, before);
        Arrays.fill(plan, restart, periods, after);
        return plan;
    }

    /** Returns the plan that gives a dose in the first periods of each cycle, and pauses in the others. */
    private static double[] cycles(int periods, double dose, int treatedPeriods, int cycleLength) {
        return plan(periods, period -> period % cycleLength < treatedPeriods ? dose : 0);
    }

    private static double[] plan(int periods, IntToDoubleFunction dose) {
        return IntStream.range(0, periods).mapToDouble(dose).toArray();
    }
}
