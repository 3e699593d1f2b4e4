package org.mindose.plugins;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.NullMarked;
import org.mindose.api.Constants;
import org.mindose.api.Parameter;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.pf4j.Extension;

/** Self-renewal Δ switches from {@code baseline} to {@code level} around the scaled dose {@code onset}. */
@Extension
@NullMarked
public final class ThresholdDelta implements Shape {
    /** The scale of the logistic switch. A step function would give the likelihood no gradient in the onset. */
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
        double baseline = parameters[0];
        double level = parameters[1];
        double onset = parameters[2];
        return level + (baseline - level) / (1 + Math.exp((dose - onset) / WIDTH));
    }

    @Override
    public OptionalDouble threshold(double[] parameters, Constants constants) {
        double baseline = parameters[0];
        double level = parameters[1];
        double onset = parameters[2];
        return OptionalDouble.of(baseline == 0 ? 0 : Math.max(0, onset + WIDTH * Math.log(baseline / Math.abs(level))));
    }
}
