package org.mindose.plugins;

import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.jspecify.annotations.NullMarked;
import org.mindose.api.Column;
import org.mindose.api.Fractions;
import org.mindose.api.Likelihood;
import org.mindose.api.Measurement;
import org.mindose.api.NamedOutcome;
import org.mindose.api.NoiseParameter;
import org.mindose.api.ObservationModel;
import org.mindose.api.Prior;

/**
 * The observation model in which an outcome, or its logarithm, has a normal error with the standard deviation
 * {@code sigma_OUTCOME}. A value written {@code <x} is left-censored at x.
 *
 * @param logarithmic whether the error is normal on the log scale
 */
@NullMarked
record GaussianOutcome(NamedOutcome outcome, boolean logarithmic) implements ObservationModel {
    private static final double ROOT_TWO = Math.sqrt(2);
    private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);
    private static final double MIN_PREDICTION = 1e-100;

    @Override
    public String name() {
        return outcome.observationName();
    }

    @Override
    public List<Column> columns() {
        return List.of(new Column(outcome.name(), Column.Kind.NUMBER));
    }

    /**
     * An additive error is in the outcome's unit, which is unknown here, so its prior spans many orders of magnitude.
     */
    @Override
    public List<NoiseParameter> parameters() {
        String name = "sigma_" + outcome.name();
        return List.of(
                logarithmic
                        ? new NoiseParameter(name, 0.005, 3, 0.15, Prior.logNormal(Math.log(0.15), 1, 0))
                        : new NoiseParameter(name, 1e-4, 1e6, 1, Prior.logNormal(0, 5, 0)));
    }

    @Override
    public Likelihood likelihood(Measurement measurement) {
        double value = measurement.get(outcome.name());
        if (logarithmic && value <= 0) {
            throw new IllegalArgumentException(
                    "a log-normal outcome is above 0; write a value under a limit as <limit");
        }
        return new OutcomeLikelihood(
                this,
                transform(value),
                transformDerivative(value),
                measurement.upperLimits().contains(outcome.name()));
    }

    @Override
    public Measurement draw(Fractions truth, double[] parameters, Map<String, Double> design, RandomGenerator random) {
        double drawn = transform(truth.get(outcome.name())) + parameters[0] * random.nextGaussian();
        return Measurement.of(Map.of(outcome.name(), logarithmic ? Math.exp(drawn) : drawn));
    }

    @Override
    public Map<String, Double> observedOutcomes(Measurement measurement) {
        return Map.of(outcome.name(), measurement.get(outcome.name()));
    }

    /**
     * Transforms a value to the scale on which the error is normal. On the log scale, a prediction of 0 or less gets a
     * finite value far below any measurement.
     */
    private double transform(double value) {
        return logarithmic ? Math.log(Math.max(MIN_PREDICTION, value)) : value;
    }

    /** Returns the derivative of {@link #transform}. */
    private double transformDerivative(double value) {
        if (!logarithmic) {
            return 1;
        }
        return value > 0 ? 1 / value : 0;
    }

    /** The likelihood of one transformed measurement, with the Jacobian of the transformation. */
    private record OutcomeLikelihood(GaussianOutcome model, double value, double jacobian, boolean censored)
            implements Likelihood {
        @Override
        public double log(Fractions truth, double[] parameters) {
            double z = (value - model.transform(truth.get(model.outcome.name()))) / parameters[0];
            if (!censored) {
                return -z * z / 2 - Math.log(ROOT_TWO_PI * parameters[0] / jacobian);
            }
            // The scaled complementary error function keeps the logarithm finite where the probability underflows.
            return z < 0
                    ? Math.log(Erfcx.value(-z / ROOT_TWO) / 2) - z * z / 2
                    : Math.log(Erfc.value(-z / ROOT_TWO) / 2);
        }

        @Override
        public boolean differentiate(Fractions truth, double[] parameters, Derivatives out) {
            double predicted = truth.get(model.outcome.name());
            double z = (value - model.transform(predicted)) / parameters[0];
            double standardisedSlope = model.transformDerivative(predicted) / parameters[0];
            if (censored) {
                double hazard = 2 / (ROOT_TWO_PI * Erfcx.value(-z / ROOT_TWO));
                out.add(
                        model.outcome.name(),
                        -hazard * standardisedSlope,
                        hazard * (hazard + z) * standardisedSlope * standardisedSlope);
            } else {
                out.add(model.outcome.name(), z * standardisedSlope, standardisedSlope * standardisedSlope);
            }
            return true;
        }
    }
}
