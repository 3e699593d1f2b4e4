package org.mindose.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.mindose.Fixtures;
import org.mindose.api.Shape;
import org.mindose.cohort.Patient;
import org.mindose.notice.BadInputException;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;
import org.mindose.plugins.ConstantGamma;

/** The expected gradient is the central difference of the log-likelihood. */
class GradientTest {
    @Test
    void aFaultyShapeIsNamedWithItsPoint() {
        for (DoubleBinaryOperator faulty : List.<DoubleBinaryOperator>of((dose, p) -> 1.5, (dose, p) -> {
            throw new IllegalStateException();
        })) {
            Shape delta = Fixtures.delta("faulty", faulty);
            Model model = new Model(
                    "faulty", List.of(delta, delta, new ConstantGamma(), new ConstantGamma()), BiologySettings.PAPER);
            PatientLikelihood likelihood =
                    new PatientLikelihood(model, Fixtures.vafAlone("A", 0.3, 0.2), Fixtures.FIXED);
            String message = assertThrows(
                            BadInputException.class,
                            () -> likelihood.log(likelihood.coordinates().filled(0, 0.5), Fixtures.LEVEL))
                    .getMessage();
            assertTrue(
                    message.contains("patient A: the delta shape 'faulty'") && message.contains("with parameters"),
                    message);
        }
    }

    @Test
    void theAdjointMatchesFiniteDifferences() {
        RandomGenerator random = Seeds.stream(1);
        for (int trial = 0; trial < 120; trial++) {
            Model model = trial % 3 == 0 ? Fixtures.GENERAL : Fixtures.SPACE.named("" + random.nextInt(1, 226));
            NoiseModel noise = model.serialSdIndex() < 0 ? Fixtures.FIXED : Fixtures.LOGIT;
            NoiseModel.NoiseValues level = noise.at(new double[0]);
            Patient patient = Fixtures.REFERENCE.patients().get(trial % Fixtures.REFERENCE.size());
            PatientLikelihood likelihood = new PatientLikelihood(model, patient, noise);
            double[] x =
                    random.doubles(likelihood.coordinates().size(), 0.4, 0.6).toArray();
            double[] score = new double[x.length];
            likelihood.log(x, level);
            likelihood.differentiate(level, score, new double[0]);
            for (int j = 0; j < x.length; j++) {
                double[] perturbed = x.clone();
                perturbed[j] += 1e-6;
                double above = likelihood.log(perturbed, level);
                perturbed[j] -= 2e-6;
                assertEquals(
                        (above - likelihood.log(perturbed, level)) / 2e-6,
                        score[j],
                        1e-4 * Math.sqrt(SampleStatistics.squaredNorm(score)),
                        "model " + model.name() + ", coordinate " + j);
            }
        }
    }
}
