package org.mindose.plugins;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.NullMarked;
import org.mindose.api.Constants;
import org.mindose.api.Parameter;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.pf4j.Extension;

/** Self-renewal follows an Emax curve: Δ = baseline - (1 + baseline) d/(ed50 + d). Here d is the scaled dose. */
@Extension
@NullMarked
public final class EmaxDelta implements Shape {

    @Override
    public Target target() {
        return Target.DELTA;
    }

    @Override
    public String name() {
        return "emax";
    }

    @Override
    public List<Parameter> parameters(Constants constants) {
        return List.of(new Parameter("baseline", 0, 0.5), new Parameter("ed50", 0.01, 2));
    }

    @Override
    public double value(double dose, double[] parameters, Constants constants) {
        double baseline = parameters[0];
        double ed50 = parameters[1];
        return baseline - (1 + baseline) * dose / (ed50 + dose);
    }

    @Override
    public OptionalDouble threshold(double[] parameters, Constants constants) {
        double baseline = parameters[0];
        double ed50 = parameters[1];
        return OptionalDouble.of(baseline * ed50);
    }
}
