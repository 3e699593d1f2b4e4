package org.mindose.plugin;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.mindose.api.Batch;
import org.mindose.api.Column;
import org.mindose.api.Constants;
import org.mindose.api.Fraction;
import org.mindose.api.FractionArrays;
import org.mindose.api.Fractions;
import org.mindose.api.Likelihood;
import org.mindose.api.Measurement;
import org.mindose.api.ObservationModel;
import org.mindose.api.Parameter;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.mindose.notice.Refusal;

class BatchCheckTest {
    @Test
    void aBatchMethodMustAgreeWithThePlainOne() {
        Shape shape = new Shape() {
            @Override
            public Target target() {
                return Target.DELTA;
            }

            @Override
            public String name() {
                return "x";
            }

            @Override
            public List<Parameter> parameters(Constants constants) {
                return List.of(new Parameter("p", 0, 1));
            }

            @Override
            public double value(double dose, double[] parameters, Constants constants) {
                return parameters[0] * dose;
            }

            @Override
            public void values(double dose, double[][] parameters, Constants constants, Batch batch, double[] out) {
                System.arraycopy(parameters[0], 0, out, 0, batch.size());
            }
        };
        String ofShape = assertThrows(Refusal.class, () -> ShapeCheck.run(shape, Constants.PAPER))
                .getMessage();
        assertTrue(
                ofShape.contains("gives 1.0 in its batch method, values, but 0.0 in value, at d = 0, p = 1"), ofShape);
        String ofModel = assertThrows(Refusal.class, () -> ObservationCheck.run(new Overwriting()))
                .getMessage();
        assertTrue(ofModel.contains("in its batch method, addLogs, but gives"), ofModel);
    }

    /** A sound model, but for a batch method that overwrites the sums. */
    private static final class Overwriting implements ObservationModel {
        @Override
        public String name() {
            return "overwriting";
        }

        @Override
        public List<Column> columns() {
            return List.of(new Column("y", Column.Kind.NUMBER));
        }

        @Override
        public Measurement draw(
                Fractions truth, double[] parameters, Map<String, Double> design, RandomGenerator random) {
            return Measurement.of(Map.of("y", truth.get(Fraction.VAF) + random.nextGaussian()));
        }

        @Override
        public Likelihood likelihood(Measurement measurement) {
            return new Likelihood() {
                @Override
                public double log(Fractions truth, double[] parameters) {
                    return -Math.pow(measurement.get("y") - truth.get(Fraction.VAF), 2) / 2;
                }

                @Override
                public void addLogs(FractionArrays truth, double[] parameters, Batch batch, double[] sums) {
                    Arrays.fill(sums, 0);
                    Likelihood.super.addLogs(truth, parameters, batch, sums);
                }
            };
        }
    }
}
