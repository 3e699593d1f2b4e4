package org.mindose.population;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;

/**
 * The expected values come from Commons Math's normal distribution, a midpoint rule over its quantiles, and central
 * differences.
 */
class TruncatedDistributionTest {
    private static final double STEP = 1e-6;

    private static TruncatedDistribution truncated(double mean, double sd) {
        TruncatedDistribution distribution = new TruncatedDistribution(2, 5);
        distribution.set(mean, sd);
        return distribution;
    }

    @Test
    void isTheTruncatedNormalDistribution() {
        RandomGenerator random = Seeds.stream(1);
        for (int trial = 0; trial < 40; trial++) {
            double mean = trial % 4 == 0 ? 2 : random.nextDouble(2, 5);
            double sd = Math.exp(random.nextDouble(-4, 2));
            NormalDistribution normal = new NormalDistribution(null, mean, sd, 1e-12);
            double mass = normal.probability(2, 5);
            DoubleUnaryOperator quantile =
                    p -> normal.inverseCumulativeProbability(normal.cumulativeProbability(2) + p * mass);
            TruncatedDistribution distribution = truncated(mean, sd);
            double deviate = random.nextDouble(-3, 3);
            double value = distribution.quantile(deviate);
            assertEquals(quantile.applyAsDouble(new NormalDistribution().cumulativeProbability(deviate)), value, 1e-8);
            assertEquals(deviate, distribution.deviate(value), 1e-7);
            assertEquals(normal.logDensity(value) - Math.log(mass), distribution.logDensity(value), 1e-9);
            double[] nodes = IntStream.range(0, 4000)
                    .mapToDouble(i -> quantile.applyAsDouble((i + 0.5) / 4000))
                    .toArray();
            assertEquals(SampleStatistics.mean(nodes), distribution.centre, 1e-3 * distribution.scale);
            assertEquals(1, Math.sqrt(SampleStatistics.variance(nodes)) / distribution.scale, 2e-3);
            assertEquals(
                    (truncated(mean + STEP, sd).scale - truncated(mean - STEP, sd).scale) / (2 * STEP),
                    distribution.dScaleByMean,
                    1e-5);
            assertEquals(
                    (truncated(mean, sd + STEP).scale - truncated(mean, sd - STEP).scale) / (2 * STEP),
                    distribution.dScaleBySd,
                    1e-5);
        }
    }

    @Test
    void aValueOnABoundOrFarInATailHasAFiniteDeviate() {
        for (double value : new double[] {2, 5, 2.001, 4.9}) {
            assertTrue(Double.isFinite(truncated(3, 0.01).deviate(value))
                    && Double.isFinite(truncated(2, 3).deviate(value)));
        }
        assertEquals(3.2, truncated(3, 0.01).quantile(20), 1e-9);
    }
}
