package org.mindose.plugins;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.NullMarked;
import org.mindose.api.Constants;
import org.mindose.api.Parameter;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.pf4j.Extension;

/** Δ = level, whatever the dose. */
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
        return parameters[0];
    }

    @Override
    public OptionalDouble threshold(double[] parameters, Constants constants) {
        return OptionalDouble.of(parameters[0] <= 0 ? 0 : Double.POSITIVE_INFINITY);
    }
}
