package org.mindose.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.mindose.Fixtures;
import org.mindose.cohort.Patient;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;

/** The expected gradient is the central difference of the log-likelihood. */
class GradientTest {
    @Test
    void theAdjointMatchesFiniteDifferences() {
        RandomGenerator random = Seeds.stream(1);
        for (int trial = 0; trial < 120; trial++) {
            Model model = trial % 3 == 0 ? Fixtures.GENERAL : Fixtures.SPACE.named("" + random.nextInt(1, 226));
            Patient patient = Fixtures.REFERENCE.patients().get(trial % Fixtures.REFERENCE.size());
            PatientLikelihood likelihood = new PatientLikelihood(model, patient, Fixtures.FIXED);
            double[] x =
                    random.doubles(likelihood.coordinates().size(), 0.4, 0.6).toArray();
            double[] score = new double[x.length];
            likelihood.log(x, Fixtures.LEVEL);
            likelihood.differentiate(Fixtures.LEVEL, score, new double[0]);
            for (int j = 0; j < x.length; j++) {
                double[] moved = x.clone();
                moved[j] += 1e-6;
                double above = likelihood.log(moved, Fixtures.LEVEL);
                moved[j] -= 2e-6;
                assertEquals(
                        (above - likelihood.log(moved, Fixtures.LEVEL)) / 2e-6,
                        score[j],
                        1e-4 * Math.sqrt(Sample.squaredNorm(score)),
                        "model " + model.name() + ", coordinate " + j);
            }
        }
    }
}
