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
    /** One pause, with one dose before it and one after, either of which may be missing; or one dose in regular cycles. */
    STOP_AND_GO;

    /** Step-down plans have as many steps as keep their number under this: any number, with up to six doses. */
    private static final int MOST_STAIRCASES = 7500;

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns every plan of this kind, given the doses in ascending order. */
    List<double[]> plans(double[] levels, int periods) {
        List<double[]> constant = Arrays.stream(levels)
                .mapToObj(level -> plan(periods, period -> level))
                .toList();
        return switch (this) {
            case CONSTANT -> constant;
            case STEP_DOWN -> staircases(constant, levels);
            case STOP_AND_GO ->
                pauses(Arrays.stream(levels).filter(level -> level > 0).toArray(), periods);
        };
    }

    private static List<double[]> staircases(List<double[]> constant, double[] levels) {
        List<double[]> all = new ArrayList<>();
        List<double[]> longer = withOneMoreStep(constant, levels);
        while (!longer.isEmpty() && all.size() + longer.size() <= MOST_STAIRCASES) {
            all.addAll(longer);
            longer = withOneMoreStep(longer, levels);
        }
        return all;
    }

    private static List<double[]> withOneMoreStep(List<double[]> plans, double[] levels) {
        List<double[]> longer = new ArrayList<>();
        for (double[] plan : plans) {
            double last = plan[plan.length - 1];
            for (int from = plan.length - 1; from > 0 && plan[from - 1] == last; from--) {
                for (int l = 0; levels[l] < last; l++) {
                    double[] stepped = plan.clone();
                    Arrays.fill(stepped, from, plan.length, levels[l]);
                    longer.add(stepped);
                }
            }
        }
        return longer;
    }

    private static List<double[]> pauses(double[] levels, int periods) {
        List<double[]> all = new ArrayList<>();
        for (int stop = 0; stop < periods; stop++) {
            for (int go = stop + 1; go <= periods; go++) {
                int on = stop;
                int cycle = go;
                for (double before : stop == 0 ? new double[1] : levels) {
                    for (double after : go == periods ? new double[1] : levels) {
                        all.add(plan(periods, period -> period < on ? before : period < cycle ? 0 : after));
                    }
                    if (on > 0 && cycle + on < periods) {
                        all.add(plan(periods, period -> period % cycle < on ? before : 0));
                    }
                }
            }
        }
        return all;
    }

    private static double[] plan(int periods, IntToDoubleFunction dose) {
        return IntStream.range(0, periods).mapToDouble(dose).toArray();
    }
}
