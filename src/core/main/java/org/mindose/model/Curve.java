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
 * A shape in a slot of a model.
 *
 * @param first where its parameters start among {@link Model#parameters}
 * @param units what each of them is multiplied by before the shape receives it
 */
public record Curve(Slot slot, Shape shape, int first, double[] units, Constants constants) {
    /** Rounding can put a formula this far outside [-1, 1] at a corner of its bounds. */
    private static final double SLACK = 1e-9;

    /** Says whether a value is one that a shape may return for a target. */
    public static boolean allows(Target target, double value) {
        return target == Target.DELTA ? Math.abs(value) <= 1 + SLACK : value > 0 && value < Double.POSITIVE_INFINITY;
    }

    /** Picks this shape's parameters from a patient's values. */
    public double[] parameters(double[] values) {
        double[] parameters = new double[units.length];
        Arrays.setAll(parameters, a -> values[first + a] * units[a]);
        return parameters;
    }

    /** Picks them from a point, where they have their units already. */
    double[] parameters(Point at) {
        double[] parameters = new double[units.length];
        for (int a = 0; a < parameters.length; a++) {
            parameters[a] = at.parameter(first + a);
        }
        return parameters;
    }

    public boolean holds(int value) {
        return value >= first && value < first + size();
    }

    public int size() {
        return units.length;
    }

    /** Returns the shape's own short cut to the minimal dose, under the same guard as {@link #at}. */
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

    /** Returns Δ or γ at a dose in [0, 1], and refuses to go on with a plugin that throws or breaks its contract. */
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

    private PluginFailure failure(String what, double[] parameters) {
        return new PluginFailure(
                "the " + slot.target().label() + " shape '" + shape.name() + "' " + what + " with parameters "
                        + Arrays.stream(parameters).mapToObj(Numbers::format).toList());
    }
}
