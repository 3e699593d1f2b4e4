package org.mindose.plugins;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.NullMarked;
import org.mindose.api.Constants;
import org.mindose.api.Parameter;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.pf4j.Extension;

/** Self-renewal falls from 0 towards -1: Δ = -tanh(steepness · d/2). Here d is the scaled dose. */
@Extension
@NullMarked
public final class SigmoidDelta implements Shape {

    @Override
    public Target target() {
        return Target.DELTA;
    }

    @Override
    public String name() {
        return "sigmoid";
    }

    @Override
    public List<Parameter> parameters(Constants constants) {
        return List.of(new Parameter("steepness", 0, 10));
    }

    @Override
    public double value(double dose, double[] parameters, Constants constants) {
        double steepness = parameters[0];
        // tanh(x/2) = 1 - 2/(1 + exp x); Math.tanh is a native call on JDK 17, and far slower than Math.exp.
        return 2 / (1 + Math.exp(steepness * dose)) - 1;
    }

    @Override
    public boolean differentiate(
            double dose, double[] parameters, Constants constants, double value, double[] gradient) {
        gradient[0] = -dose * (1 - value * value) / 2;
        return true;
    }

    @Override
    public OptionalDouble threshold(double[] parameters, Constants constants) {
        return OptionalDouble.of(0);
    }
}
