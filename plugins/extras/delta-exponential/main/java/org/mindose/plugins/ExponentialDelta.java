package org.mindose.plugins;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.NullMarked;
import org.mindose.api.Constants;
import org.mindose.api.Parameter;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.pf4j.Extension;

/** Δ = (1 + baseline) exp(-rate · d) - 1. */
@Extension
@NullMarked
public final class ExponentialDelta implements Shape {

    @Override
    public Target target() {
        return Target.DELTA;
    }

    @Override
    public String name() {
        return "exponential";
    }

    @Override
    public List<Parameter> parameters(Constants constants) {
        return List.of(new Parameter("baseline", 0, 0.5), new Parameter("rate", 0, 10));
    }

    @Override
    public double value(double dose, double[] parameters, Constants constants) {
        return (1 + parameters[0]) * Math.exp(-parameters[1] * dose) - 1;
    }

    @Override
    public OptionalDouble threshold(double[] parameters, Constants constants) {
        return OptionalDouble.of(parameters[0] == 0 ? 0 : Math.log1p(parameters[0]) / parameters[1]);
    }
}
