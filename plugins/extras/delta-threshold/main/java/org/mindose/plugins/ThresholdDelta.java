package org.mindose.plugins;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.NullMarked;
import org.mindose.api.Constants;
import org.mindose.api.Parameter;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.pf4j.Extension;

/** Δ switches from baseline to level around the dose onset. */
@Extension
@NullMarked
public final class ThresholdDelta implements Shape {
    /** The switch is logistic with this scale: a sharp one would leave the likelihood without a slope in the onset. */
    private static final double WIDTH = 0.03;

    @Override
    public Target target() {
        return Target.DELTA;
    }

    @Override
    public String name() {
        return "threshold";
    }

    @Override
    public List<Parameter> parameters(Constants constants) {
        return List.of(
                new Parameter("baseline", 0, 0.5), new Parameter("level", -1, 0), new Parameter("onset", 0, 0.6));
    }

    @Override
    public double value(double dose, double[] parameters, Constants constants) {
        return parameters[1] + (parameters[0] - parameters[1]) / (1 + Math.exp((dose - parameters[2]) / WIDTH));
    }

    @Override
    public OptionalDouble threshold(double[] parameters, Constants constants) {
        return OptionalDouble.of(
                parameters[0] == 0
                        ? 0
                        : Math.max(0, parameters[2] + WIDTH * Math.log(parameters[0] / Math.abs(parameters[1]))));
    }
}
