package org.mindose.plugins;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.NullMarked;
import org.mindose.api.Constants;
import org.mindose.api.Parameter;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.pf4j.Extension;

/** Self-renewal falls linearly from a baseline: Δ = baseline + slope · d. Here d is the scaled dose. */
@Extension
@NullMarked
public final class AffineDelta implements Shape {

    @Override
    public Target target() {
        return Target.DELTA;
    }

    @Override
    public String name() {
        return "affine";
    }

    @Override
    public List<Parameter> parameters(Constants constants) {
        return List.of(new Parameter("baseline", 0, 0.5), new Parameter("slope", -1, 0));
    }

    @Override
    public double value(double dose, double[] parameters, Constants constants) {
        double baseline = parameters[0];
        double slope = parameters[1];
        return baseline + slope * dose;
    }

    @Override
    public OptionalDouble threshold(double[] parameters, Constants constants) {
        double baseline = parameters[0];
        double slope = parameters[1];
        return OptionalDouble.of(baseline == 0 ? 0 : baseline / Math.abs(slope));
    }
}
