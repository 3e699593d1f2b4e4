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
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;

/**
 * The weekly doses at which no clone grows, as closed intervals in µg. A response that is not monotone can have several.
 *
 * @param ends the start and end of each interval, ascending
 */
public record WorkingDoses(double[] ends) {
    /** The search finds every interval wider than the maximal dose over this number. */
    private static final int CELLS = 360;

    private static final int BISECTIONS = 36;
    private static final int BOX_POINTS = 200;

    /** Returns the doses that work for every clone that a patient has, in the state of their last visit. */
    public static WorkingDoses of(Model model, Patient patient, double[] values) {
        return of(new Growth(model, patient).of(values));
    }

    /** Does the same for a patient whose growth has been moved to some values. */
    public static WorkingDoses of(Growth growth) {
        List<Clone> present = growth.clones();
        WorkingDoses doses = of(growth, present.get(0));
        return present.size() == 1 ? doses : doses.and(of(growth, present.get(1)));
    }

    public static WorkingDoses of(Model model, Patient patient, Clone clone, double[] values) {
        return of(new Growth(model, patient).of(values), clone);
    }

    /** Returns the doses that work for one clone. */
    public static WorkingDoses of(Growth growth, Clone clone) {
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

    private static DoubleStream search(DoublePredicate works) {
        DoubleStream.Builder ends = DoubleStream.builder();
        boolean inside = works.test(0);
        if (inside) {
            ends.add(0);
        }
        for (int cell = 1; cell <= CELLS; cell++) {
            double high = (double) cell / CELLS;
            if (works.test(high) != inside) {
                double low = (cell - 1.0) / CELLS;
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

    /** Says whether a model allows some clones a minimal dose other than 0 and infinity, on a sample of values. */
    public static boolean hasThreshold(Model model, List<Clone> clones) {
        RandomGenerator random = Seeds.stream(0, "threshold");
        for (int point = 0; point < BOX_POINTS; point++) {
            double[] values = Sample.repeated(1, model.size());
            for (int k = 0; k < model.parameters().size(); k++) {
                Parameter own = model.parameters().get(k);
                values[k] = model.variation(k).logScale()
                        ? Math.exp(random.nextDouble(Math.log(own.lower()), Math.log(own.upper())))
                        : random.nextDouble(own.lower(), own.upper());
            }
            for (Clone clone : clones) {
                double least = of(model, Patient.unseen(clones), clone, values).least();
                if (least > 0 && Double.isFinite(least)) {
                    return true;
                }
            }
        }
        return false;
    }

    public WorkingDoses and(WorkingDoses other) {
        double[] shared = new double[ends.length + other.ends.length];
        int count = 0;
        for (int i = 0; i < ends.length; i += 2) {
            for (int j = 0; j < other.ends.length; j += 2) {
                double from = Math.max(ends[i], other.ends[j]);
                double to = Math.min(ends[i + 1], other.ends[j + 1]);
                if (from <= to) {
                    shared[count++] = from;
                    shared[count++] = to;
                }
            }
        }
        return new WorkingDoses(Arrays.copyOf(shared, count));
    }

    public boolean contains(double weekly) {
        return IntStream.range(0, ends.length / 2).anyMatch(i -> weekly >= ends[2 * i] && weekly <= ends[2 * i + 1]);
    }

    /** Returns the minimal dose, which is infinite if none works. */
    public double least() {
        return ends.length == 0 ? Double.POSITIVE_INFINITY : ends[0];
    }
}
