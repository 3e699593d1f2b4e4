package org.mindose.model;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.api.Parameter;
import org.mindose.cohort.Patient;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;

/**
 * The weekly doses that <em>work</em>, which means that no clone grows under them; see {@link CloneGrowth}. They are closed
 * intervals in µg/week up to the maximal dose, of which a response that is not monotone can have several.
 *
 * @param ends the start and the end of each interval, ascending
 */
public record WorkingDoses(double[] ends) {
    /** The number of cells of the search grid. An interval that is narrower than one cell can be missed. */
    private static final int GRID_CELLS = 360;

    private static final int BISECTIONS = 36;
    /** The number of random points within the parameters' bounds that {@link #hasThreshold} tries. */
    private static final int THRESHOLD_TRIALS = 200;

    /** Returns the doses that work for every clone that a patient has, in the state of their last visit. */
    public static WorkingDoses of(Model model, Patient patient, double[] values) {
        return of(new CloneGrowth(model, patient).setValues(values));
    }

    /** Returns the doses that work for every clone, at the values that were last set in {@code growth}. */
    public static WorkingDoses of(CloneGrowth growth) {
        List<Clone> present = growth.clones();
        WorkingDoses doses = of(growth, present.get(0));
        return present.size() == 1 ? doses : doses.intersect(of(growth, present.get(1)));
    }

    public static WorkingDoses of(Model model, Patient patient, Clone clone, double[] values) {
        return of(new CloneGrowth(model, patient).setValues(values), clone);
    }

    /** Returns the doses that work for one clone. */
    public static WorkingDoses of(CloneGrowth growth, Clone clone) {
        double maxDose = growth.maxDose();
        OptionalDouble threshold = growth.threshold(clone);
        if (threshold.isPresent()) {
            double from = Math.max(0, threshold.getAsDouble());
            return new WorkingDoses(from <= 1 ? new double[] {from * maxDose, maxDose} : new double[0]);
        }
        return new WorkingDoses(search(dose -> !growth.grows(clone, dose))
                .map(dose -> dose * maxDose)
                .toArray());
    }

    /** Returns the ends of the intervals of scaled doses that work, by a grid search and bisection. */
    private static DoubleStream search(DoublePredicate works) {
        DoubleStream.Builder ends = DoubleStream.builder();
        boolean inside = works.test(0);
        if (inside) {
            ends.add(0);
        }
        for (int cell = 1; cell <= GRID_CELLS; cell++) {
            double high = (double) cell / GRID_CELLS;
            if (works.test(high) != inside) {
                double low = (cell - 1.0) / GRID_CELLS;
                for (int i = 0; i < BISECTIONS; i++) {
                    double middle = (low + high) / 2;
                    if (works.test(middle) == inside) {
                        low = middle;
                    } else {
                        high = middle;
                    }
                }
                ends.add(inside ? low : high);
                inside = !inside;
            }
        }
        if (inside) {
            ends.add(1);
        }
        return ends.build();
    }

    /** Says whether a model can give one of some clones a minimal dose other than 0 and infinity, by random trials. */
    public static boolean hasThreshold(Model model, List<Clone> clones) {
        RandomGenerator random = Seeds.stream(0, "threshold");
        for (int point = 0; point < THRESHOLD_TRIALS; point++) {
            double[] values = SampleStatistics.repeated(1, model.size());
            for (int k = 0; k < model.parameters().size(); k++) {
                Parameter parameter = model.parameters().get(k);
                values[k] = model.variation(k).logScale()
                        ? Math.exp(random.nextDouble(Math.log(parameter.lower()), Math.log(parameter.upper())))
                        : random.nextDouble(parameter.lower(), parameter.upper());
            }
            for (Clone clone : clones) {
                double least =
                        of(model, Patient.withoutRecord(clones), clone, values).minimalDose();
                if (least > 0 && Double.isFinite(least)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns the intersection with other doses. */
    public WorkingDoses intersect(WorkingDoses other) {
        double[] intersection = new double[ends.length + other.ends.length];
        int count = 0;
        for (int i = 0; i < ends.length; i += 2) {
            for (int j = 0; j < other.ends.length; j += 2) {
                double from = Math.max(ends[i], other.ends[j]);
                double to = Math.min(ends[i + 1], other.ends[j + 1]);
                if (from <= to) {
                    intersection[count++] = from;
                    intersection[count++] = to;
                }
            }
        }
        return new WorkingDoses(Arrays.copyOf(intersection, count));
    }

    public boolean contains(double weekly) {
        return IntStream.range(0, ends.length / 2).anyMatch(i -> weekly >= ends[2 * i] && weekly <= ends[2 * i + 1]);
    }

    /** Returns the minimal dose, which is infinite if none works. */
    public double minimalDose() {
        return ends.length == 0 ? Double.POSITIVE_INFINITY : ends[0];
    }
}
