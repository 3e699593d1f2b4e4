package org.mindose.model;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.api.Target;
import org.mindose.numerics.Seeds;

/**
 * The weekly doses at which Δ ≤ 0, as closed intervals in µg. A shape that is not monotone can have several.
 *
 * @param ends the start and end of each interval, ascending
 */
public record WorkingDoses(double[] ends) {
    /** The search finds every interval wider than the maximal dose over this number. */
    private static final int CELLS = 360;

    private static final int BISECTIONS = 36;
    private static final int BOX_POINTS = 200;

    /** Returns the doses that work for every one of some clones that is present. */
    public static WorkingDoses of(Model model, List<Clone> clones, double[] values) {
        List<Clone> present = model.present(clones, values);
        WorkingDoses doses = of(model, present.get(0), values);
        return present.size() == 1 ? doses : doses.and(of(model, present.get(1), values));
    }

    public static WorkingDoses of(Model model, Clone clone, double[] values) {
        Curve curve = model.curve(Target.DELTA, clone);
        double[] parameters = curve.parameters(values);
        double maxDose = model.biology().maxDose();
        OptionalDouble threshold = curve.threshold(parameters);
        if (threshold.isPresent()) {
            double from = Math.max(0, threshold.getAsDouble());
            return new WorkingDoses(from <= 1 ? new double[] {from * maxDose, maxDose} : new double[0]);
        }
        return new WorkingDoses(search(dose -> curve.at(dose, parameters) <= 0)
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

    /** Says whether the shapes of some clones allow a minimal dose other than 0 and infinity, on a sample of values. */
    public static boolean hasThreshold(Model model, List<Clone> clones) {
        RandomGenerator random = Seeds.stream(0, "threshold");
        for (int point = 0; point < BOX_POINTS; point++) {
            double[] values = model.parameters().stream()
                    .mapToDouble(p -> random.nextDouble(p.lower(), p.upper()))
                    .toArray();
            for (Clone clone : clones) {
                double least = of(model, clone, values).least();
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
