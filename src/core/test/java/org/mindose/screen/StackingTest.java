package org.mindose.screen;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;

/** Checks the stacking weights against a grid search and in limiting cases. */
class StackingTest {
    /** With two candidates the objective is a function of one weight, whose maximum a grid finds. */
    @Test
    void theWeightsMaximiseThePenalisedScore() {
        RandomGenerator random = Seeds.stream(1);
        for (int trial = 0; trial < 20; trial++) {
            double advantage = random.nextDouble(-2, 2);
            List<double[]> logs = Stream.generate(
                            () -> new double[] {random.nextGaussian(advantage, 2), random.nextGaussian()})
                    .limit(random.nextInt(3, 60))
                    .toList();
            double[] grid = SampleStatistics.grid(1e-9, 1 - 1e-9, 5001);
            double[] objective =
                    Arrays.stream(grid).map(w -> penalisedScore(logs, w)).toArray();

            assertEquals(grid[SampleStatistics.argMax(objective)], Stacking.weights(2, logs)[0], 2e-4);
        }
    }

    @Test
    void copiesSplitTheirWeightAndAUselessCandidateGetsNone() {
        double[] weights = Stacking.weights(3, Collections.nCopies(100, new double[] {0, 0, -1e6}));

        assertEquals(weights[0], weights[1], 1e-12);
        assertEquals(0, weights[2], 1e-10);
    }

    @Test
    void withoutPatientsEveryCandidateTies() {
        assertArrayEquals(new double[] {0.25, 0.25, 0.25, 0.25}, Stacking.weights(4, List.of()), 1e-15);
    }

    private static double penalisedScore(List<double[]> logDensities, double w) {
        double score = 0;
        for (double[] patient : logDensities) {
            score += Math.log(w * Math.exp(patient[0]) + (1 - w) * Math.exp(patient[1]));
        }
        return score - Math.sqrt(logDensities.size()) * (w * w + (1 - w) * (1 - w));
    }
}
