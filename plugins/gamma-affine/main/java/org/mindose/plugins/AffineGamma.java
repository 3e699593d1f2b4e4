package org.mindose.plugins;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.mindose.api.Constants;
import org.mindose.api.Parameter;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.pf4j.Extension;

/** γ = γ_wt + slope · d. The bounds keep 1/γ between 10 days and 1/γ_wt. */
@Extension
@NullMarked
public final class AffineGamma implements Shape {
    private static final double FEWEST_DAYS = 10;

    @Override
    public Target target() {
        return Target.GAMMA;
    }

    @Override
    public String name() {
        return "affine";
    }

    @Override
    public List<Parameter> parameters(Constants constants) {
        return List.of(new Parameter("slope", 0, 1 / FEWEST_DAYS - constants.quiescenceExit()));
    }

    @Override
    public double value(double dose, double[] parameters, Constants constants) {
        return constants.quiescenceExit() + parameters[0] * dose;
    }

    @Override
    public Map<String, String> units() {
        return Map.of("slope", "1/day");
    }
}
