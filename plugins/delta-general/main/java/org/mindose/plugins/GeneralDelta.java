package org.mindose.plugins;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.NullMarked;
import org.mindose.api.Constants;
import org.mindose.api.Parameter;
import org.mindose.api.Prior;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.mindose.api.Variation;
import org.pf4j.Extension;

/**
 * Δ = growth (1 - u)/(1 + u growth/depth), with u = (dose/min_dose)^power. It starts at growth, crosses zero at the
 * minimal dose and levels off at -depth. Each patient has a depth of their own: with one for the cohort, their differences at high doses bend the
 * whole curve instead, and the intervals come out too narrow.
 */
@Extension
@NullMarked
public final class GeneralDelta implements Shape {
    /**
     * The prior of the mean ln depth under which a typical patient's depth is uniform on (0, 1). The data fix the depth's product with the waking rate,
     * and that ridge is straight on a log scale.
     */
    private static final Prior UNIFORM_DEPTH = Prior.logOfUniform(0, 1);

    @Override
    public Target target() {
        return Target.DELTA;
    }

    @Override
    public String name() {
        return "general";
    }

    @Override
    public boolean standalone() {
        return true;
    }

    @Override
    public List<Parameter> parameters(Constants constants) {
        return List.of(
                new Parameter("min_dose", 0.01, 10_000),
                new Parameter("growth", 1e-4, 1),
                new Parameter("depth", 0.001, 1),
                new Parameter("power", 0.2, 10));
    }

    @Override
    public Map<String, Variation> variations() {
        return Map.of(
                "min_dose",
                        Variation.of(Variation.Scope.CORRELATED)
                                .onLogScale()
                                .asWeeklyDose()
                                .withPrior(Prior.normal(Math.log(30), 1))
                                .withSpreadPrior(Prior.halfNormal(0.75)),
                "growth",
                        Variation.BY_PATIENT
                                .onLogScale()
                                .withPrior(Prior.normal(Math.log(0.1), 0.8))
                                .withSpreadPrior(Prior.halfNormal(0.5)),
                "depth",
                        Variation.BY_PATIENT
                                .onLogScale()
                                .withPrior(UNIFORM_DEPTH)
                                .withSpreadPrior(Prior.halfNormal(0.5)),
                "power", Variation.of(Variation.Scope.COHORT).onLogScale().withPrior(Prior.normal(0.35, 0.5)));
    }

    @Override
    public double value(double dose, double[] parameters, Constants constants) {
        double growth = parameters[1];
        double depth = parameters[2];
        double u = dose == 0 ? 0 : Math.exp(parameters[3] * Math.log(dose / parameters[0]));
        return growth * depth * (1 - u) / (depth + u * growth);
    }

    @Override
    public boolean differentiate(double dose, double[] parameters, Constants constants, double value, double[] out) {
        double growth = parameters[1];
        double depth = parameters[2];
        // Δ is a logistic function of ln u, which has fallen this far from growth and has this far to go.
        double fallen = growth - value;
        double left = depth + value;
        double perRange = 1 / (growth + depth);
        double byLogU = -fallen * left * perRange;
        out[0] = -byLogU * parameters[3] / parameters[0];
        out[1] = left * perRange * value / growth;
        out[2] = fallen * perRange * value / depth;
        out[3] = dose == 0 ? 0 : byLogU * Math.log(dose / parameters[0]);
        return true;
    }

    @Override
    public OptionalDouble threshold(double[] parameters, Constants constants) {
        return OptionalDouble.of(parameters[0]);
    }
}
