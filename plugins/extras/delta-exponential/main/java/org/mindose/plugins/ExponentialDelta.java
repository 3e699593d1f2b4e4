package org.mindose.plugins;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.NullMarked;
import org.mindose.api.Constants;
import org.mindose.api.Parameter;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.pf4j.Extension;

/** Self-renewal decays exponentially towards -1: Δ = (1 + baseline) exp(-rate · d) - 1. Here d is the scaled dose. */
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
        double baseline = parameters[0];
        double rate = parameters[1];
        return (1 + baseline) * Math.exp(-rate * dose) - 1;
    }

    @Override
    public OptionalDouble threshold(double[] parameters, Constants constants) {
        double baseline = parameters[0];
        double rate = parameters[1];
        return OptionalDouble.of(baseline == 0 ? 0 : Math.log1p(baseline) / rate);
    }
}
