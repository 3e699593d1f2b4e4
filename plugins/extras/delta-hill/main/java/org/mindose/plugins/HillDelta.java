package org.mindose.plugins;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.NullMarked;
import org.mindose.api.Constants;
import org.mindose.api.Parameter;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.pf4j.Extension;

/**
 * Self-renewal follows a Hill curve with the exponent n: Δ = baseline - (1 + baseline) dⁿ/(ed50ⁿ + dⁿ). Here d is the
 * scaled dose.
 */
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
        double baseline = parameters[0];
        double ed50 = parameters[1];
        double exponent = parameters[2];
        return (1 + baseline) / (1 + Math.pow(dose / ed50, exponent)) - 1;
    }

    @Override
    public OptionalDouble threshold(double[] parameters, Constants constants) {
        double baseline = parameters[0];
        double ed50 = parameters[1];
        double exponent = parameters[2];
        return OptionalDouble.of(ed50 * Math.pow(baseline, 1 / exponent));
    }
}
