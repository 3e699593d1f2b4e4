package org.mindose.plugins;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.mindose.api.Constants;
import org.mindose.api.Parameter;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.pf4j.Extension;

/**
 * The mean time in quiescence falls linearly with the scaled dose d: γ = 1/(1/γ_wt + slope · d). The bounds keep 1/γ
 * between 10 days and 1/γ_wt.
 */
@Extension
@NullMarked
public final class InverseGamma implements Shape {
    private static final double MIN_QUIESCENT_DAYS = 10;

    @Override
    public Target target() {
        return Target.GAMMA;
    }

    @Override
    public String name() {
        return "inverse";
    }

    @Override
    public List<Parameter> parameters(Constants constants) {
        return List.of(new Parameter("slope", MIN_QUIESCENT_DAYS - 1 / constants.quiescenceExit(), 0));
    }

    @Override
    public double value(double dose, double[] parameters, Constants constants) {
        double slope = parameters[0];
        return constants.quiescenceExit() / (1 + constants.quiescenceExit() * slope * dose);
    }

    @Override
    public Map<String, String> units() {
        return Map.of("slope", "days");
    }
}
