package org.mindose.simulate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.mindose.api.Clone;
import org.mindose.api.Parameter;
import org.mindose.api.Prior;
import org.mindose.api.Variation;
import org.mindose.model.Model;
import org.mindose.model.Priors;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;
import org.mindose.numerics.Normal;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;

/**
 * The laws from which synthetic patients draw their values.
 *
 * @param laws by {@link #key}; see {@link #rule} for a parameter without one
 */
public record SimulationDistributions(Map<String, Rule> laws) {
    private static final int PRIOR_DRAWS = 2001;

    /** The kinds of law. */
    public enum Kind {
        /** Normal with mean a and sd b, truncated to the parameter's bounds. */
        NORMAL,
        /** Uniform on [a, b]. */
        UNIFORM,
        /** The parameter's reciprocal is normal with mean a and sd b, truncated in the same way. */
        RECIPROCAL_NORMAL,
        /** Its logarithm is. */
        LOG_NORMAL
    }

    /** One law. */
    public record Rule(Kind kind, double a, double b) {}

    /** Returns the key of a parameter such as {@code delta_hom_slope} under one shape; the shape is empty for k_m and η, and is the model for other dynamics. */
    public static String key(String parameter, String shape) {
        return shape.isEmpty() ? parameter : parameter + " of " + shape;
    }

    /** Returns the key of one of a patient's values. */
    public static String key(Model model, int index) {
        return key(
                model.valueName(index),
                model.shapeOf(index)
                        .orElse(model.hasShapes() || index >= model.parameters().size() ? "" : model.name()));
    }

    /** Returns a key's parameter and shape. */
    public static List<String> parts(String key) {
        return key.contains(" of ") ? List.of(key.split(" of ", 2)) : List.of(key, "");
    }

    /** Returns these laws with some replaced or added. */
    public SimulationDistributions with(SimulationDistributions others) {
        Map<String, Rule> all = new HashMap<>(laws);
        all.putAll(others.laws);
        return new SimulationDistributions(all);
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

    /**
     * Returns the law of one of a patient's values. Without one, it is normal on the parameter's scale, with the medians of its declared priors, or else around
     * the middle of its bounds with a tenth of their range. A shared parameter is that centre in every patient.
     */
    public Rule rule(Model model, int index) {
        Rule rule = laws.get(key(model, index));
        if (rule != null) {
            return rule;
        }
        Parameter bounds = model.parameters().get(index);
        Variation variation = model.variation(index);

        double lower = variation.logScale() ? Math.log(bounds.lower()) : bounds.lower();
        double upper = variation.logScale() ? Math.log(bounds.upper()) : bounds.upper();
        return new Rule(
                variation.logScale() ? Kind.LOG_NORMAL : Kind.NORMAL,
                variation
                        .prior()
                        .map(prior -> median(Priors.cut(prior, lower, upper)))
                        .orElse((lower + upper) / 2),
                variation.isShared()
                        ? 0
                        : variation
                                .spreadPrior()
                                .map(SimulationDistributions::median)
                                .orElse((upper - lower) / 10));
    }

    private static double median(Prior prior) {
        RandomGenerator random = Seeds.stream(0, "simulation law");
        return Sample.median(DoubleStream.generate(() -> prior.draw(random))
                .limit(PRIOR_DRAWS)
                .toArray());
    }

    private static double draw(Rule rule, Parameter bounds, double p) {
        boolean reciprocal = rule.kind == Kind.RECIPROCAL_NORMAL;
        boolean logarithm = rule.kind == Kind.LOG_NORMAL;
        double lower =
                reciprocal ? 1 / bounds.upper() : logarithm ? Math.log(Math.max(0, bounds.lower())) : bounds.lower();
        double upper = reciprocal ? 1 / bounds.lower() : logarithm ? Math.log(bounds.upper()) : bounds.upper();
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
                    + "]. Give another in a file of laws.");
        }
        if (rule.kind == Kind.UNIFORM) {
            return lower + p * (upper - lower);
        }
        double value = rule.b == 0 ? rule.a : Normal.truncatedQuantile(p, rule.a, rule.b, lower, upper);
        return reciprocal ? 1 / value : logarithm ? Math.exp(value) : value;
    }
}
