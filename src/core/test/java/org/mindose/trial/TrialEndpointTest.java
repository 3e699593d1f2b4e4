package org.mindose.trial;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.junit.jupiter.api.Test;
import org.mindose.model.LogOdds;
import org.mindose.numerics.Seeds;

/** Tests the values of the endpoints and their covariance. */
class TrialEndpointTest {
    private static final TrialEndpoint.Levels LEVELS = new TrialEndpoint.Levels(0.1, 0.01);

    /** The expected values were counted by hand. */
    @Test
    void eachEndpointMatchesACountByHand() {
        List<double[]> courses = List.of(
                new double[] {0.4, 0.5},
                new double[] {0.4, 0.3},
                new double[] {0.4, 0.2},
                new double[] {0.4, 0.08},
                new double[] {0.4, 0.004});
        assertArrayEquals(
                new double[] {0.2, 0.542, 0.8, 0.6, 0.4, 0.2},
                Stream.of(TrialEndpoint.values())
                        .mapToDouble(outcome -> outcome.toFraction(
                                outcome.statistic(courses, 1, LEVELS).value()))
                        .toArray(),
                1e-12);
    }

    /**
     * The reference is the covariance of the endpoints over many simulated trials. Its Monte Carlo error is about 3% of
     * the product of the two sds.
     */
    @Test
    void theInfluenceValuesGiveTheCovarianceBetweenTrials() {
        RandomGenerator random = Seeds.stream(1);
        int size = 200;
        List<TrialEndpoint> outcomes =
                List.of(TrialEndpoint.MEDIAN_VAF, TrialEndpoint.MEAN_RATIO, TrialEndpoint.P_HALVED);
        double[][] trials = new double[2000][];
        for (int t = 0; t < trials.length; t++) {
            List<double[]> courses = patients(size, random);
            trials[t] = outcomes.stream()
                    .mapToDouble(
                            outcome -> outcome.statistic(courses, 1, LEVELS).value())
                    .toArray();
        }
        double[][] between = new Covariance(trials).getCovarianceMatrix().getData();

        List<double[]> many = patients(50_000, random);
        for (int a = 0; a < outcomes.size(); a++) {
            for (int b = 0; b <= a; b++) {
                double predicted = outcomes.get(a)
                                .statistic(many, 1, LEVELS)
                                .covariance(outcomes.get(b).statistic(many, 1, LEVELS))
                        / size;
                assertEquals(between[a][b], predicted, 0.12 * Math.sqrt(between[a][a] * between[b][b]));
            }
        }
    }

    private static List<double[]> patients(int count, RandomGenerator random) {
        return Stream.generate(() -> new double[] {0.4, LogOdds.toFraction(random.nextGaussian(-1.5, 1.2))})
                .limit(count)
                .toList();
    }
}
