package org.mindose.plugins;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.NullMarked;
import org.mindose.api.Constants;
import org.mindose.api.Parameter;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.pf4j.Extension;

/** Δ = baseline - (1 + baseline) dⁿ/(ed50ⁿ + dⁿ), where n is the exponent. */
@Extension
@NullMarked
public final class HillDelta implements Shape {

    @Override
    public Target target() {
        return Target.DELTA;
    }

    @Override
    public String name() {
        return "hill";
    }

    @Override
    public List<Parameter> parameters(Constants constants) {
        return List.of(
                new Parameter("baseline", 0, 0.5), new Parameter("ed50", 0.02, 1), new Parameter("exponent", 1, 5));
    }

    @Override
    public double value(double dose, double[] parameters, Constants constants) {
        return (1 + parameters[0]) / (1 + Math.pow(dose / parameters[1], parameters[2])) - 1;
    }

    @Override
    public OptionalDouble threshold(double[] parameters, Constants constants) {
        return OptionalDouble.of(parameters[1] * Math.pow(parameters[0], 1 / parameters[2]));
    }
}
