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

/**
 * The rate of exit from quiescence in the model {@code general}: γ = exp(waking · d)/days. Here d is the scaled dose,
 * {@code days} is the mean time in quiescence without treatment, and {@code waking} is the logarithm of the factor by
 * which the maximal dose multiplies the rate.
 */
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
                // The median of 100 days lies within the range of the paper's shapes, which is 10 to 300 days.
                "days",
                        Variation.BY_PATIENT
                                .onLogScale()
                                .withPrior(Prior.normal(Math.log(100), 0.8))
                                .withSpreadPrior(Prior.halfNormal(0.5)),
                // The prior is centred on no effect of the dose.
                "waking", Variation.of(Variation.Scope.CLONE).withPrior(Prior.normal(0, 1)));
    }

    @Override
    public double value(double dose, double[] parameters, Constants constants) {
        double days = parameters[0];
        double waking = parameters[1];
        return Math.exp(waking * dose) / days;
    }

    @Override
    public boolean differentiate(
            double dose, double[] parameters, Constants constants, double value, double[] gradient) {
        double days = parameters[0];
        gradient[0] = -value / days;
        gradient[1] = dose * value;
        return true;
    }

    @Override
    public Map<String, String> units() {
        return Map.of("days", "days");
    }
}
