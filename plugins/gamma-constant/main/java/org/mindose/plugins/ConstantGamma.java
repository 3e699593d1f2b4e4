package org.mindose.plugins;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.mindose.api.Constants;
import org.mindose.api.Parameter;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.pf4j.Extension;

/** γ = 1/days, whatever the dose, with days between 10 and 1/γ_wt. */
@Extension
@NullMarked
public final class ConstantGamma implements Shape {
    private static final double FEWEST_DAYS = 10;

    @Override
    public Target target() {
        return Target.GAMMA;
    }

    @Override
    public String name() {
        return "constant";
    }

    @Override
    public List<Parameter> parameters(Constants constants) {
        return List.of(new Parameter("days", FEWEST_DAYS, 1 / constants.quiescenceExit()));
    }

    @Override
    public double value(double dose, double[] parameters, Constants constants) {
        return 1 / parameters[0];
    }

    @Override
    public Map<String, String> units() {
        return Map.of("days", "days");
    }
}
