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
 * Self-renewal falls from a baseline towards -1: Δ = baseline - (1 + baseline) tanh(steepness · d/2). Here d is the
 * scaled dose.
 */
@Extension
@NullMarked
public final class AffineSigmoidDelta implements Shape {

    @Override
    public Target target() {
        return Target.DELTA;
    }

    @Override
    public String name() {
        return "affine-sigmoid";
    }

    @Override
    public List<Parameter> parameters(Constants constants) {
        return List.of(new Parameter("baseline", 0, 0.5), new Parameter("steepness", 0, 10));
    }

    @Override
    public double value(double dose, double[] parameters, Constants constants) {
        double baseline = parameters[0];
        double steepness = parameters[1];
        // tanh(x/2) = 1 - 2/(1 + exp x); Math.tanh is a native call on JDK 17, and far slower than Math.exp.
        return 2 * (1 + baseline) / (1 + Math.exp(steepness * dose)) - 1;
    }

    @Override
    public boolean differentiate(
            double dose, double[] parameters, Constants constants, double value, double[] gradient) {
        double baseline = parameters[0];
        gradient[0] = (1 + value) / (1 + baseline);
        gradient[1] = -dose * (1 + value) * (1 - gradient[0] / 2);
        return true;
    }

    @Override
    public OptionalDouble threshold(double[] parameters, Constants constants) {
        double baseline = parameters[0];
        double steepness = parameters[1];
        return OptionalDouble.of(baseline == 0 ? 0 : Math.log1p(2 * baseline) / steepness);
    }
}
