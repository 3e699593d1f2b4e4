package org.mindose.plugins;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.mindose.api.Constants;
import org.mindose.api.Parameter;
import org.mindose.api.Prior;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.mindose.api.Variation;
import org.pf4j.Extension;

/** γ = exp(waking · d)/days. */
@Extension
@NullMarked
public final class GeneralGamma implements Shape {
    @Override
    public Target target() {
        return Target.GAMMA;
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
        return List.of(new Parameter("days", 10, 10_000), new Parameter("waking", -4, 4));
    }

    @Override
    public Map<String, Variation> variations() {
        return Map.of(
                "days",
                        Variation.BY_PATIENT
                                .onLogScale()
                                .withPrior(Prior.normal(Math.log(100), 0.8))
                                .withSpreadPrior(Prior.halfNormal(0.5)),
                "waking", Variation.of(Variation.Scope.CLONE).withPrior(Prior.normal(0, 1)));
    }

    @Override
    public double value(double dose, double[] parameters, Constants constants) {
        return Math.exp(parameters[1] * dose) / parameters[0];
    }

    @Override
    public boolean differentiate(double dose, double[] parameters, Constants constants, double value, double[] out) {
        out[0] = -value / parameters[0];
        out[1] = dose * value;
        return true;
    }

    @Override
    public Map<String, String> units() {
        return Map.of("days", "days");
    }
}
