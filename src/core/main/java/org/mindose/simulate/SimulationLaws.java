package org.mindose.simulate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.mindose.api.Clone;
import org.mindose.api.Parameter;
import org.mindose.model.Model;
import org.mindose.model.Slot;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;
import org.mindose.numerics.Normal;

/**
 * The laws from which synthetic patients draw their values.
 *
 * @param laws by {@link #key}; a shape's parameter without one is normal around the middle of its bounds, with an sd of
 *     a tenth of their range
 */
public record SimulationLaws(Map<String, Rule> laws) {
    /** The kinds of law. */
    public enum Kind {
        /** Normal with mean a and sd b, truncated to the parameter's bounds. */
        NORMAL,
        /** Uniform on [a, b]. */
        UNIFORM,
        /** The parameter's reciprocal is normal with mean a and sd b, truncated in the same way. */
        RECIPROCAL_NORMAL
    }

    /** One law. */
    public record Rule(Kind kind, double a, double b) {}

    /** Returns the key of a parameter such as {@code delta_hom_slope} under one shape; the shape is empty for k_m and η. */
    public static String key(String parameter, String shape) {
        return shape.isEmpty() ? parameter : parameter + " of " + shape;
    }

    /** Returns the key of one of a patient's values. */
    public static String key(Model model, int index) {
        return key(
                model.valueName(index),
                Slot.ALL.stream()
                        .map(model::curve)
                        .filter(curve -> index >= curve.first() && index < curve.first() + curve.size())
                        .map(curve -> curve.shape().name())
                        .findFirst()
                        .orElse(""));
    }

    /** Returns a key's parameter and shape. */
    public static List<String> parts(String key) {
        return key.contains(" of ") ? List.of(key.split(" of ", 2)) : List.of(key, "");
    }

    /** Returns these laws with some replaced or added. */
    public SimulationLaws with(SimulationLaws others) {
        Map<String, Rule> all = new HashMap<>(laws);
        all.putAll(others.laws);
        return new SimulationLaws(all);
    }

    /** Draws one patient's values. */
    public double[] draw(Model model, List<Clone> clones, RandomGenerator random) {
        double[] values = new double[model.size()];
        for (int index : model.valuesOf(clones)) {
            values[index] = Numbers.round(draw(rule(model, index), bounds(model, index), random.nextDouble()));
        }
        return values;
    }

    /** Returns a quantile of the law of one of a patient's values. */
    public double quantile(Model model, int index, double p) {
        Rule rule = rule(model, index);
        return draw(rule, bounds(model, index), rule.kind == Kind.RECIPROCAL_NORMAL ? 1 - p : p);
    }

    private static Parameter bounds(Model model, int index) {
        return index < model.parameters().size()
                ? model.parameters().get(index)
                : new Parameter(model.valueName(index), 1e-9, 1e6);
    }

    /** Returns the law of one of a patient's values. */
    public Rule rule(Model model, int index) {
        Rule rule = laws.get(key(model, index));
        if (rule != null) {
            return rule;
        }
        Parameter bounds = model.parameters().get(index);
        return new Rule(Kind.NORMAL, (bounds.lower() + bounds.upper()) / 2, (bounds.upper() - bounds.lower()) / 10);
    }

    private static double draw(Rule rule, Parameter bounds, double p) {
        boolean reciprocal = rule.kind == Kind.RECIPROCAL_NORMAL;
        double lower = reciprocal ? 1 / bounds.upper() : bounds.lower();
        double upper = reciprocal ? 1 / bounds.lower() : bounds.upper();
        if (rule.kind == Kind.UNIFORM) {
            lower = Math.max(lower, rule.a);
            upper = Math.min(upper, rule.b);
        }
        boolean reachable = rule.kind == Kind.UNIFORM
                ? lower <= upper
                : lower < upper && rule.a >= lower - 5 * rule.b && rule.a <= upper + 5 * rule.b;
        if (!reachable) {
            throw new Refusal("The simulation law of " + bounds.name() + " lies outside its bounds, ["
                    + Numbers.brief(bounds.lower()) + ", " + Numbers.brief(bounds.upper())
                    + "]. Give another with --laws.");
        }
        if (rule.kind == Kind.UNIFORM) {
            return lower + p * (upper - lower);
        }
        double value = rule.b == 0 ? rule.a : Normal.truncatedQuantile(p, rule.a, rule.b, lower, upper);
        return reciprocal ? 1 / value : value;
    }
}
