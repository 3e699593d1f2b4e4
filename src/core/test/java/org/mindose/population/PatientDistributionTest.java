package org.mindose.population;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.mindose.Fixtures;
import org.mindose.api.Clone;
import org.mindose.cohort.Patient;
import org.mindose.numerics.RunningMoments;
import org.mindose.numerics.Seeds;

/** Checks the conditional distribution of a patient's second clone. */
class PatientDistributionTest {
    /**
     * By the product rule, a draw of one clone followed by a conditional draw of the other is a draw of both, whose
     * random effects are independent and standard normal.
     */
    @Test
    void drawingTheSecondCloneKeepsTheFirstAndGivesTheJointDistribution() {
        HierarchicalModel hierarchy = new HierarchicalModel(Fixtures.GENERAL, Patient.BOTH);
        double[] theta = hierarchy.approximatePriorMean();
        theta[hierarchy.names().indexOf("correlation_delta_min_dose")] = 0.9;
        Population population = new Population(hierarchy).set(theta);
        PatientDistribution both = population.distribution(Patient.BOTH);
        RandomGenerator random = Seeds.stream(1);
        for (Clone clone : Clone.values()) {
            PatientDistribution single = population.distribution(List.of(clone));
            RunningMoments moments = new RunningMoments(both.size());
            double[] bothEffects = new double[both.size()];
            double[] recovered = new double[single.size()];
            for (int t = 0; t < 10_000; t++) {
                double[] singleEffects = single.draw(random);
                both.drawGivenClone(single, singleEffects, random, bothEffects);
                both.restrictToClone(bothEffects, single, recovered);
                assertArrayEquals(singleEffects, recovered, 1e-12);
                moments.add(bothEffects);
            }
            for (int i = 0; i < bothEffects.length; i++) {
                for (int j = 0; j <= i; j++) {
                    assertEquals(i == j ? 1 : 0, moments.covariance(i, j), 0.06);
                }
            }
        }
    }
}
