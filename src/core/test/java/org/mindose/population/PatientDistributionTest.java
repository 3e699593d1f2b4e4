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

class PatientDistributionTest {
    /** By the product rule, completing a draw of one clone gives a draw of both, whose scores are independent and standard normal. */
    @Test
    void completingOneCloneKeepsItAndGivesTheLawOfBoth() {
        Hierarchy hierarchy = new Hierarchy(Fixtures.GENERAL, Patient.BOTH);
        double[] theta = hierarchy.typical();
        theta[hierarchy.names().indexOf("correlation_delta_min_dose")] = 0.9;
        Population population = new Population(hierarchy).set(theta);
        PatientDistribution both = population.law(Patient.BOTH);
        RandomGenerator random = Seeds.stream(1);
        for (Clone clone : Clone.values()) {
            PatientDistribution single = population.law(List.of(clone));
            RunningMoments moments = new RunningMoments(both.size());
            double[] whole = new double[both.size()];
            double[] back = new double[single.size()];
            for (int t = 0; t < 10_000; t++) {
                double[] part = single.draw(random);
                both.complete(single, part, random, whole);
                both.restrict(whole, single, back);
                assertArrayEquals(part, back, 1e-12);
                moments.add(whole);
            }
            for (int i = 0; i < whole.length; i++) {
                for (int j = 0; j <= i; j++) {
                    assertEquals(i == j ? 1 : 0, moments.covariance(i, j), 0.06);
                }
            }
        }
    }
}
