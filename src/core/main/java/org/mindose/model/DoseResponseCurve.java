package org.mindose.model;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.mindose.api.Constants;
import org.mindose.api.Point;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.mindose.notice.Numbers;

/**
 * A dose-response {@link Shape} in one slot of a model. It finds the shape's parameters among the model's, and turns
 * any fault of the plugin into a {@link PluginException}.
 *
 * @param first the index of the shape's first parameter among {@link Model#parameters}
 * @param units the factor by which each parameter is multiplied before the shape receives it
 */
public record DoseResponseCurve(ShapeSlot slot, Shape shape, int first, double[] units, Constants constants) {
    /** Rounding can put Δ this far outside [-1, 1] at a corner of the parameters' bounds. */
    private static final double ROUNDING_TOLERANCE = 1e-9;

    /** Says whether a value is one that a shape may return for a target. */
    public static boolean allows(Target target, double value) {
        return target == Target.DELTA
                ? Math.abs(value) <= 1 + ROUNDING_TOLERANCE
                : value > 0 && value < Double.POSITIVE_INFINITY;
    }

    /** Extracts this shape's parameters from a patient's values, and scales them by their units. */
    public double[] parameters(double[] values) {
        double[] parameters = new double[units.length];
        Arrays.setAll(parameters, a -> values[first + a] * units[a]);
        return parameters;
    }

    /** Extracts this shape's parameters from a point, in which they are already scaled. */
    double[] parameters(Point point) {
        double[] parameters = new double[units.length];
        for (int a = 0; a < parameters.length; a++) {
            parameters[a] = point.parameter(first + a);
        }
        return parameters;
    }

    /** Says whether the value with this index is one of the shape's parameters. */
    public boolean hasParameter(int value) {
        return value >= first && value < first + size();
    }

    /** Returns the number of the shape's parameters. */
    public int size() {
        return units.length;
    }

    /** Returns {@link Shape#threshold}, and reports a plugin that throws or returns NaN. */
    public OptionalDouble threshold(double[] parameters) {
        OptionalDouble threshold;
        try {
            threshold = requireNonNull(shape.threshold(parameters, constants));
        } catch (RuntimeException | LinkageError e) {
            throw failure("threw " + e + " in its threshold", parameters);
        }
        if (Double.isNaN(threshold.orElse(0))) {
            throw failure("returned a threshold of NaN", parameters);
        }
        return threshold;
    }

    /** Returns Δ or γ at a scaled dose, and reports a plugin that throws or returns a value out of range. */
    public double at(double dose, double[] parameters) {
        double value;
        try {
            value = shape.value(dose, parameters, constants);
        } catch (RuntimeException | LinkageError e) {
            throw failure("threw " + e + " at d = " + Numbers.format(dose), parameters);
        }
        if (!allows(slot.target(), value)) {
            throw failure("returned " + value + " at d = " + Numbers.format(dose), parameters);
        }
        return value;
    }

    /** See {@link Shape#differentiate}. */
    boolean differentiate(double dose, double[] parameters, double value, double[] out) {
        try {
            return shape.differentiate(dose, parameters, constants, value, out);
        } catch (RuntimeException | LinkageError e) {
            throw failure("threw " + e + " in its derivatives at d = " + Numbers.format(dose), parameters);
        }
    }

    private PluginException failure(String what, double[] parameters) {
        return new PluginException(
                "the " + slot.target().label() + " shape '" + shape.name() + "' " + what + " with parameters "
                        + Arrays.stream(parameters).mapToObj(Numbers::format).toList());
    }
}
