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
import org.mindose.model.PriorOverrides;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Numbers;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.StandardNormal;

/**
 * The distributions from which synthetic patients draw their parameter values. Users give them with {@code --laws}.
 *
 * @param byKey the distributions by {@link #key}; {@link #distributionOf} gives the default for a parameter that has
 *     none
 */
public record SimulationDistributions(Map<String, SimulatedDistribution> byKey) {
    /** The number of draws from which a prior's median is estimated. */
    private static final int PRIOR_DRAWS = 2001;

    /** A normal distribution is refused if its mean is more than this many standard deviations outside the bounds. */
    private static final double MAX_SDS_OUTSIDE_BOUNDS = 5;

    /** The kinds of distribution, each with two numbers a and b. */
    public enum DistributionKind {
        /** The parameter is normal with mean a and sd b, truncated to its bounds. */
        NORMAL,

        /** The parameter is uniform on [a, b], within its bounds. */
        UNIFORM,
        /** The parameter's reciprocal is normal with mean a and sd b, truncated in the same way. */
        RECIPROCAL_NORMAL,

        /** The parameter's logarithm is normal with mean a and sd b, truncated in the same way. */
        LOG_NORMAL
    }

    /** One parameter's distribution. Its {@link DistributionKind} says what a and b mean. */
    public record SimulatedDistribution(DistributionKind kind, double a, double b) {}

    /**
     * Returns the key of a parameter, such as {@code delta_hom_slope}, under one shape. The shape is empty for k_m and
     * η. For dynamics without shapes, it is the name of the model.
     */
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

    /** Splits a key into its parameter and its shape. */
    public static List<String> parts(String key) {
        return key.contains(" of ") ? List.of(key.split(" of ", 2)) : List.of(key, "");
    }

    /** Returns these distributions, with the others added or put in their place. */
    public SimulationDistributions with(SimulationDistributions others) {
        Map<String, SimulatedDistribution> all = new HashMap<>(byKey);
        all.putAll(others.byKey);
        return new SimulationDistributions(all);
    }

    /** Draws one patient's values. */
    public double[] draw(Model model, List<Clone> clones, RandomGenerator random) {
        double[] values = new double[model.size()];
        for (int index : model.valuesOf(clones)) {
            values[index] =
                    Numbers.round(inverseCdf(distributionOf(model, index), bounds(model, index), random.nextDouble()));
        }
        return values;
    }

    /** Returns a quantile of the distribution of one of a patient's values. */
    public double quantile(Model model, int index, double p) {
        SimulatedDistribution rule = distributionOf(model, index);
        return inverseCdf(rule, bounds(model, index), rule.kind == DistributionKind.RECIPROCAL_NORMAL ? 1 - p : p);
    }

    /**
     * Returns the bounds of a value. The initial clone sizes η follow the model's parameters, and have only very wide
     * ones.
     */
    private static Parameter bounds(Model model, int index) {
        return index < model.parameters().size()
                ? model.parameters().get(index)
                : new Parameter(model.valueName(index), 1e-9, 1e6);
    }

    /**
     * Returns the distribution of one of a patient's values. The default is normal on the parameter's scale, with the
     * medians of its declared priors as mean and sd. Without priors, the mean is the middle of the bounds and the sd is
     * a tenth of their range. A shared parameter equals that mean in every patient.
     */
    public SimulatedDistribution distributionOf(Model model, int index) {
        SimulatedDistribution rule = byKey.get(key(model, index));
        if (rule != null) {
            return rule;
        }
        Parameter bounds = model.parameters().get(index);
        Variation variation = model.variation(index);

        double lower = variation.logScale() ? Math.log(bounds.lower()) : bounds.lower();
        double upper = variation.logScale() ? Math.log(bounds.upper()) : bounds.upper();
        double mean = variation
                .prior()
                .map(prior -> median(PriorOverrides.truncate(prior, lower, upper)))
                .orElse((lower + upper) / 2);
        double sd = variation.isShared()
                ? 0
                : variation.spreadPrior().map(SimulationDistributions::median).orElse((upper - lower) / 10);
        return new SimulatedDistribution(
                variation.logScale() ? DistributionKind.LOG_NORMAL : DistributionKind.NORMAL, mean, sd);
    }

    private static double median(Prior prior) {
        RandomGenerator random = Seeds.stream(0, "simulation law");
        return SampleStatistics.median(DoubleStream.generate(() -> prior.draw(random))
                .limit(PRIOR_DRAWS)
                .toArray());
    }

    /**
     * Returns the value whose reciprocal, logarithm or plain value, as the kind says, is the p-quantile of its
     * truncated distribution.
     */
    private static double inverseCdf(SimulatedDistribution rule, Parameter bounds, double p) {
        return switch (rule.kind) {
            case UNIFORM -> uniformQuantile(rule, bounds, p);
            case NORMAL -> normalQuantile(rule, bounds, p, bounds.lower(), bounds.upper());
            case RECIPROCAL_NORMAL -> 1 / normalQuantile(rule, bounds, p, 1 / bounds.upper(), 1 / bounds.lower());
            case LOG_NORMAL ->
                Math.exp(normalQuantile(
                        rule, bounds, p, Math.log(Math.max(0, bounds.lower())), Math.log(bounds.upper())));
        };
    }

    private static double uniformQuantile(SimulatedDistribution rule, Parameter bounds, double p) {
        double lower = Math.max(bounds.lower(), rule.a);
        double upper = Math.min(bounds.upper(), rule.b);
        requireWithinBounds(lower <= upper, bounds);
        return lower + p * (upper - lower);
    }

    /** Returns a quantile of the normal distribution, truncated to the bounds on its scale. */
    private static double normalQuantile(
            SimulatedDistribution rule, Parameter bounds, double p, double lower, double upper) {
        double margin = MAX_SDS_OUTSIDE_BOUNDS * rule.b;
        requireWithinBounds(lower < upper && rule.a >= lower - margin && rule.a <= upper + margin, bounds);
        return rule.b == 0 ? rule.a : StandardNormal.truncatedQuantile(p, rule.a, rule.b, lower, upper);
    }

    private static void requireWithinBounds(boolean within, Parameter bounds) {
        if (!within) {
            throw new BadInputException("The distribution from which " + bounds.name()
                    + " is simulated lies outside its bounds, [" + Numbers.brief(bounds.lower()) + ", "
                    + Numbers.brief(bounds.upper()) + "]. Give another distribution for it.");
        }
    }
}
