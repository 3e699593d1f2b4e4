package org.mindose.plugin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mindose.api.Constants;
import org.mindose.api.Parameter;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.mindose.api.Variation;
import org.mindose.model.BiologySettings;
import org.mindose.model.DoseResponseCurve;
import org.mindose.model.ShapeSlot;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Numbers;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;

/**
 * Evaluates a shape at the corners of its bounds and at random points within them, and refuses it at the first point
 * where it fails. Its values must be in range and reproducible, each parameter must have an effect, and any threshold
 * or derivatives that it gives must agree with its values.
 */
final class ShapeCheck {
    private static final int MAX_PARAMETERS = 8;
    private static final int RANDOM_POINTS = 120;
    private static final int THREADS = 3;

    /** The step of a finite difference, as a share of the distance to the nearer bound. */
    private static final double RELATIVE_STEP = 1e-5;

    /** How far Δ may be on the wrong side of 0, given its threshold. */
    private static final double SIGN_TOLERANCE = 1e-9;

    /** The least change in a value that counts as an effect of a parameter. */
    private static final double MIN_EFFECT = 1e-12;

    /** The doses to test: a grid from 0 to 1, and some just above 0, where formulas often fail. */
    private static final double[] DOSES = DoubleStream.concat(
                    DoubleStream.of(1e-12, 1e-4, 0.01), Arrays.stream(SampleStatistics.grid(0, 1, 41)))
            .sorted()
            .toArray();

    private final Shape shape;
    private final Constants constants;
    private final List<Parameter> parameters;

    private ShapeCheck(Shape shape, Constants constants) {
        this.shape = shape;
        this.constants = constants;
        parameters = shape.parameters(constants);
    }

    static void run(Shape shape, Constants constants) {
        new ShapeCheck(shape, constants).run();
    }

    private void run() {
        if (parameters.size() > MAX_PARAMETERS
                || parameters.stream().map(Parameter::name).distinct().count() < parameters.size()) {
            throw new BadInputException(
                    "a shape may have at most " + MAX_PARAMETERS + " parameters, each with its own name");
        }
        // A model puts the slot's name before each parameter's. The constructor throws if the result is not valid.
        parameters.forEach(p -> new Parameter(ShapeSlot.DELTA_HOM.label() + "_" + p.name(), p.lower(), p.upper()));
        requireVariations();
        List<double[]> points = points();
        List<double[]> values = points.stream().map(this::curve).toList();
        for (int i = points.size() - 1; i >= 0; i--) {
            requireSame(points.get(i), values.get(i), "calls");
            requireThreshold(points.get(i), values.get(i));
        }
        new Workers(THREADS).map(THREADS, thread -> {
            for (int step = 0; step < 4 * points.size(); step++) {
                int i = (step + thread * points.size() / THREADS) % points.size();
                requireSame(points.get(i), values.get(i), "threads");
            }
            return thread;
        });
        for (int k = 0; k < parameters.size(); k++) {
            requireEffect(k, points, values);
        }

        points.forEach(this::requireDerivatives);
    }

    /**
     * Requires each derivative that the shape gives to lie between the forward and the backward finite difference. A
     * kink therefore passes.
     */
    private void requireDerivatives(double[] point) {
        double[] out = new double[point.length];
        for (double dose : DOSES) {
            double value = shape.value(dose, point, constants);
            try {
                if (!shape.differentiate(dose, point.clone(), constants, value, out)) {
                    return;
                }
            } catch (RuntimeException e) {
                throw failure("throws " + e + " in differentiate", dose, point);
            }
            for (int k = 0; k < point.length; k++) {
                double lower = scaleFactor(k) * parameters.get(k).lower();
                double upper = scaleFactor(k) * parameters.get(k).upper();
                double step = RELATIVE_STEP * Math.min(point[k] - lower, upper - point[k]);
                double up = shape.value(dose, moved(point, k, step), constants) - value;
                double down = value - shape.value(dose, moved(point, k, -step), constants);
                double tolerance = 1e-3 * Math.abs(up + down) + 1e-13;
                if (!(out[k] * step >= Math.min(up, down) - tolerance
                        && out[k] * step <= Math.max(up, down) + tolerance)) {
                    throw failure(
                            "gives " + out[k] + " as the derivative by "
                                    + parameters.get(k).name() + ", but its value has a slope of "
                                    + Numbers.format((up + down) / (2 * step), 4) + ",",
                            dose,
                            point);
                }
            }
        }
    }

    private static double[] moved(double[] point, int k, double step) {
        double[] moved = point.clone();
        moved[k] += step;
        return moved;
    }

    private void requireVariations() {
        List<String> names = parameters.stream().map(Parameter::name).toList();
        shape.variations().forEach((name, variation) -> {
            if (!names.contains(name)) {
                throw new BadInputException("the shape '" + shape.name() + "' declares a variation of '" + name
                        + "', which is none of its parameters");
            }
            if (variation.logScale() && !(parameters.get(names.indexOf(name)).lower() > 0)) {
                throw new BadInputException("the shape '" + shape.name() + "' puts " + name
                        + " on a log scale, so its lower bound must be above 0");
            }
        });
    }

    /**
     * Returns the factor by which a parameter is scaled before the shape receives it. A weekly dose is divided by the
     * paper's maximal dose.
     */
    private double scaleFactor(int k) {
        Variation variation = shape.variations().getOrDefault(parameters.get(k).name(), Variation.BY_PATIENT);
        return variation.weeklyDose() ? 1 / BiologySettings.PAPER.maxDose() : 1;
    }

    /** Returns the parameter values to test: every corner of the bounds, and then the random points. */
    private List<double[]> points() {
        int n = parameters.size();
        RandomGenerator random = Seeds.stream(0, "shape check");
        List<double[]> points = new ArrayList<>();
        for (int corner = 0; corner < 1 << n; corner++) {
            double[] point = new double[n];
            for (int k = 0; k < n; k++) {
                point[k] = betweenBounds(k, (corner >> k) & 1);
            }
            points.add(point);
        }
        for (int i = 0; i < RANDOM_POINTS; i++) {
            // Half of the points keep some coordinates on a bound or in the middle, where denominators tend to vanish.
            boolean special = i % 2 == 0;
            double[] point = new double[n];
            for (int k = 0; k < n; k++) {
                double share = special && random.nextBoolean() ? random.nextInt(3) / 2.0 : random.nextDouble();
                point[k] = betweenBounds(k, share);
            }
            points.add(point);
        }
        return points;
    }

    /** Returns parameter k as the shape receives it, at a share of the way from its lower to its upper bound. */
    private double betweenBounds(int k, double share) {
        Parameter parameter = parameters.get(k);
        return scaleFactor(k) * ((1 - share) * parameter.lower() + share * parameter.upper());
    }

    /** Returns the shape's value at each of the test doses, and refuses one that is out of range. */
    private double[] curve(double[] point) {
        double[] values = new double[DOSES.length];
        double[] passed = point.clone();
        for (int i = 0; i < values.length; i++) {
            try {
                values[i] = shape.value(DOSES[i], passed, constants);
            } catch (RuntimeException e) {
                throw failure("throws " + e, DOSES[i], point);
            }
            if (!DoseResponseCurve.allows(shape.target(), values[i])) {
                String range = shape.target() == Target.DELTA ? "outside [-1, 1]" : "not above 0";
                String rule = Double.isFinite(values[i]) ? range : "not finite";
                throw failure(
                        "gives " + shape.target().label() + " = "
                                + (Double.isNaN(values[i]) ? "NaN" : Numbers.format(values[i], 6)) + ", which is "
                                + rule + ",",
                        DOSES[i],
                        point);
            }
        }
        if (!Arrays.equals(passed, point)) {
            throw failure("changes the array of parameters that it is given", 1, point);
        }
        return values;
    }

    private void requireSame(double[] point, double[] first, String between) {
        int at = Arrays.mismatch(first, curve(point));
        if (at >= 0) {
            throw failure("gives results that differ between " + between, DOSES[at], point);
        }
    }

    /** Requires Δ to be at least 0 below a declared threshold, and at most 0 from there on. */
    private void requireThreshold(double[] point, double[] values) {
        OptionalDouble threshold =
                shape.target() == Target.DELTA ? shape.threshold(point.clone(), constants) : OptionalDouble.empty();
        for (int i = 0; i < values.length && threshold.isPresent(); i++) {
            double dose = threshold.getAsDouble();
            boolean wrongSign = DOSES[i] >= dose ? values[i] > SIGN_TOLERANCE : values[i] < -SIGN_TOLERANCE;
            if (Double.isNaN(dose) || wrongSign) {
                throw failure(
                        "has a threshold of " + dose + " but a delta of " + Numbers.format(values[i], 6),
                        DOSES[i],
                        point);
            }
        }
    }

    /** Requires that changing parameter k alone changes the curve at some point. */
    private void requireEffect(int k, List<double[]> points, List<double[]> values) {
        for (int i = 0; i < points.size(); i++) {
            double[] moved = points.get(i).clone();
            moved[k] = points.get((i + 1) % points.size())[k];
            double[] before = values.get(i);
            double[] after = curve(moved);
            if (IntStream.range(0, after.length).anyMatch(d -> Math.abs(after[d] - before[d]) > MIN_EFFECT)) {
                return;
            }
        }
        throw failure(
                "has a parameter, " + parameters.get(k).name()
                        + ", with no effect anywhere in its bounds, as for example",
                1,
                points.get(0));
    }

    private BadInputException failure(String problem, double dose, double[] point) {
        return new BadInputException("the shape '" + shape.name() + "' " + problem + " at d = "
                + Numbers.format(dose, 6)
                + IntStream.range(0, point.length)
                        .mapToObj(k -> ", " + parameters.get(k).name() + " = " + Numbers.format(point[k], 6))
                        .collect(Collectors.joining()));
    }
}
