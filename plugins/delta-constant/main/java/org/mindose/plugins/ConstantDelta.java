package org.mindose.plugins;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.NullMarked;
import org.mindose.api.Constants;
import org.mindose.api.Parameter;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.pf4j.Extension;

/** Self-renewal does not depend on the dose: Δ = level. */
@Extension
@NullMarked
public final class ConstantDelta implements Shape {

    @Override
    public Target target() {
        return Target.DELTA;
    }

    @Override
    public String name() {
        return "constant";
    }

    @Override
    public List<Parameter> parameters(Constants constants) {
        return List.of(new Parameter("level", -1, 1));
    }

    @Override
    public double value(double dose, double[] parameters, Constants constants) {
        double level = parameters[0];
        return level;
    }

    @Override
    public OptionalDouble threshold(double[] parameters, Constants constants) {
        double level = parameters[0];
        return OptionalDouble.of(level <= 0 ? 0 : Double.POSITIVE_INFINITY);
    }
}
