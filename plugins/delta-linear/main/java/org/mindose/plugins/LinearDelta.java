package org.mindose.plugins;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.NullMarked;
import org.mindose.api.Constants;
import org.mindose.api.Parameter;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.pf4j.Extension;

/** Self-renewal falls linearly from 0: Δ = slope · d. Here d is the scaled dose. */
@Extension
@NullMarked
public final class LinearDelta implements Shape {

    @Override
    public Target target() {
        return Target.DELTA;
    }

    @Override
    public String name() {
        return "linear";
    }

    @Override
    public List<Parameter> parameters(Constants constants) {
        return List.of(new Parameter("slope", -1, 0));
    }

    @Override
    public double value(double dose, double[] parameters, Constants constants) {
        double slope = parameters[0];
        return slope * dose;
    }

    @Override
    public OptionalDouble threshold(double[] parameters, Constants constants) {
        return OptionalDouble.of(0);
    }
}
