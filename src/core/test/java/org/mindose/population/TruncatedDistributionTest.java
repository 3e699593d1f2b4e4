package org.mindose.population;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;

/** The expected values are those of Commons Math's normal law, by a midpoint rule over its quantiles, and central differences. */
class TruncatedDistributionTest {
    private static final double STEP = 1e-6;

    private static TruncatedDistribution law(double mean, double sd) {
        TruncatedDistribution law = new TruncatedDistribution(2, 5);
        law.set(mean, sd);
        return law;
    }

    @Test
    void isTheTruncatedNormalLaw() {
        RandomGenerator random = Seeds.stream(1);
        for (int trial = 0; trial < 40; trial++) {
            double mean = trial % 4 == 0 ? 2 : random.nextDouble(2, 5);
            double sd = Math.exp(random.nextDouble(-4, 2));
            NormalDistribution normal = new NormalDistribution(null, mean, sd, 1e-12);
            double mass = normal.probability(2, 5);
            DoubleUnaryOperator quantile =
                    p -> normal.inverseCumulativeProbability(normal.cumulativeProbability(2) + p * mass);
            TruncatedDistribution law = law(mean, sd);
            double score = random.nextDouble(-3, 3);
            double value = law.quantile(score);
            assertEquals(quantile.applyAsDouble(new NormalDistribution().cumulativeProbability(score)), value, 1e-8);
            assertEquals(score, law.score(value), 1e-7);
            assertEquals(normal.logDensity(value) - Math.log(mass), law.logDensity(value), 1e-9);
            double[] nodes = IntStream.range(0, 4000)
                    .mapToDouble(i -> quantile.applyAsDouble((i + 0.5) / 4000))
                    .toArray();
            assertEquals(Sample.mean(nodes), law.centre, 1e-3 * law.scale);
            assertEquals(1, Math.sqrt(Sample.variance(nodes)) / law.scale, 2e-3);
            assertEquals((law(mean + STEP, sd).scale - law(mean - STEP, sd).scale) / (2 * STEP), law.scaleByMean, 1e-5);
            assertEquals((law(mean, sd + STEP).scale - law(mean, sd - STEP).scale) / (2 * STEP), law.scaleBySd, 1e-5);
        }
    }

    @Test
    void aValueOnABoundOrFarInATailHasAFiniteScore() {
        for (double value : new double[] {2, 5, 2.001, 4.9}) {
            assertTrue(Double.isFinite(law(3, 0.01).score(value))
                    && Double.isFinite(law(2, 3).score(value)));
        }
        assertEquals(3.2, law(3, 0.01).quantile(20), 1e-9);
    }
}
