package org.mindose.plugins;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.mindose.api.Constants;
import org.mindose.api.Parameter;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.pf4j.Extension;

/** The rate of exit from quiescence does not depend on the dose: γ = 1/days, with days between 10 and 1/γ_wt. */
@Extension
@NullMarked
public final class ConstantGamma implements Shape {
    private static final double MIN_QUIESCENT_DAYS = 10;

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
        return List.of(new Parameter("days", MIN_QUIESCENT_DAYS, 1 / constants.quiescenceExit()));
    }

    @Override
    public double value(double dose, double[] parameters, Constants constants) {
        double days = parameters[0];
        return 1 / days;
    }

    @Override
    public Map<String, String> units() {
        return Map.of("days", "days");
    }
}
