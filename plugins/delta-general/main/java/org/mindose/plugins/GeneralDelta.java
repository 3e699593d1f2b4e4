package org.mindose.plugins;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.NullMarked;
import org.mindose.api.Constants;
import org.mindose.api.Parameter;
import org.mindose.api.Prior;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.mindose.api.Variation;
import org.pf4j.Extension;

/**
 * The self-renewal in the model {@code general}: Δ = growth (1 - u)/(1 + u growth/depth), with u =
 * (dose/min_dose)^power. Δ starts at {@code growth}, crosses zero at {@code min_dose} and levels off at -{@code depth}.
 *
 * <p>The paper's shapes tie the minimal dose to the rest of the curve, and so give wrong doses with narrow intervals if
 * the true curve levels off or starts flat. Here the minimal dose is itself a parameter, although it cannot be exactly
 * 0.
 *
 * <p>The priors of {@code general} are based on the paper's patients and not on the reference population, because this
 * model knows neither products nor other drugs.
 */
@Extension
@NullMarked
public final class GeneralDelta implements Shape {
    /**
     * The prior of the mean of ln depth under which the median patient's depth is uniform on (0, 1). The depth is on a
     * log scale because the data determine only its product with γ, and that ridge of the likelihood is straight in the
     * logarithms.
     */
    private static final Prior UNIFORM_DEPTH = Prior.logOfUniform(0, 1);

    @Override
    public Target target() {
        return Target.DELTA;
    }

    @Override
    public String name() {
        return "general";
    }

    @Override
    public boolean standalone() {
        return true;
    }

    @Override
    public List<Parameter> parameters(Constants constants) {
        return List.of(
                new Parameter("min_dose", 0.01, 10_000),
                new Parameter("growth", 1e-4, 1),
                new Parameter("depth", 0.001, 1),
                new Parameter("power", 0.2, 10));
    }

    @Override
    public Map<String, Variation> variations() {
        return Map.of(
                // The median of 30 µg/week is based on the minimal doses of the paper's patients.
                "min_dose",
                        Variation.of(Variation.Scope.CORRELATED)
                                .onLogScale()
                                .asWeeklyDose()
                                .withPrior(Prior.normal(Math.log(30), 1))
                                .withSpreadPrior(Prior.halfNormal(0.75)),
                // This is Δ without treatment. The median of 0.1 lies within the paper's baselines, which are 0 to 0.5.
                "growth",
                        Variation.BY_PATIENT
                                .onLogScale()
                                .withPrior(Prior.normal(Math.log(0.1), 0.8))
                                .withSpreadPrior(Prior.halfNormal(0.5)),
                // The depth varies by patient. With one depth for the cohort, the patients' differences at high doses
                // distorted the whole curve, and the intervals were too narrow.
                "depth",
                        Variation.BY_PATIENT
                                .onLogScale()
                                .withPrior(UNIFORM_DEPTH)
                                .withSpreadPrior(Prior.halfNormal(0.5)),
                // The prior is centred on 1.4, and 95% of it lies between about 0.5 and 4.
                "power", Variation.of(Variation.Scope.COHORT).onLogScale().withPrior(Prior.normal(0.35, 0.5)));
    }

    @Override
    public double value(double dose, double[] parameters, Constants constants) {
        double minDose = parameters[0];
        double growth = parameters[1];
        double depth = parameters[2];
        double power = parameters[3];
        double u = dose == 0 ? 0 : Math.exp(power * Math.log(dose / minDose));
        return growth * depth * (1 - u) / (depth + u * growth);
    }

    @Override
    public boolean differentiate(
            double dose, double[] parameters, Constants constants, double value, double[] gradient) {
        double minDose = parameters[0];
        double growth = parameters[1];
        double depth = parameters[2];
        double power = parameters[3];
        // Δ is a logistic function of ln u, which runs from growth down to -depth.
        double belowTop = growth - value;
        double aboveBottom = depth + value;
        double inverseRange = 1 / (growth + depth);
        double slopeInLogU = -belowTop * aboveBottom * inverseRange;
        gradient[0] = -slopeInLogU * power / minDose;
        gradient[1] = aboveBottom * inverseRange * value / growth;
        gradient[2] = belowTop * inverseRange * value / depth;
        gradient[3] = dose == 0 ? 0 : slopeInLogU * Math.log(dose / minDose);
        return true;
    }

    @Override
    public OptionalDouble threshold(double[] parameters, Constants constants) {
        double minDose = parameters[0];
        return OptionalDouble.of(minDose);
    }
}
