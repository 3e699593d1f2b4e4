package org.mindose.diagnostics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mindose.numerics.StandardNormal;

/**
 * Tests power scaling and contraction. The expected values follow from normal distributions, which the tests
 * approximate by a shuffled grid of quantiles.
 */
class PriorSensitivityTest {
    private static final int DRAWS = 4000;

    private static double[] standardNormal(long seed) {
        List<Double> all = new ArrayList<>(IntStream.range(0, DRAWS)
                .mapToObj(i -> StandardNormal.truncatedQuantile((i + 0.5) / DRAWS, 0, 1, -9, 9))
                .toList());
        Collections.shuffle(all, new Random(seed));
        return all.stream().mapToDouble(z -> z).toArray();
    }

    /**
     * A log prior of slope b moves a standard normal by b (α - 1), and its distribution function by that times φ. The
     * figure is then b √(ln 2 ∫φ²/Φ / (8 ∫Φ)), with ∫φ²/Φ = 0.9032, and ∫Φ the greatest draw, 3.662.
     */
    @Test
    void powerScalingMeasuresTheShiftFromALinearLogPrior() {
        double[] z = standardNormal(1);
        PowerScaling found =
                PowerScaling.of(z, Arrays.stream(z).map(value -> 2 * value).toArray());
        assertEquals(2 * Math.sqrt(Math.log(2) * 0.9032 / (8 * 3.662)), found.sensitivity(), 0.003);
        assertTrue(found.high());
    }

    @Test
    void aFlatOrUnrelatedPriorGivesNoHighSensitivity() {
        assertEquals(0, PowerScaling.of(standardNormal(1), new double[DRAWS]).sensitivity(), 1e-9);
        assertFalse(PowerScaling.of(
                        standardNormal(1),
                        Arrays.stream(standardNormal(2)).map(z -> 3 * z).toArray())
                .high());
        assertEquals(0, PowerScaling.of(new double[DRAWS], standardNormal(2)).sensitivity());
    }

    /** For Z of sd s, Φ(Z) has the variance asin(s²/(1 + s²))/2π. */
    @Test
    void contractionIsOnTheScaleOfThePriorsQuantiles() {
        double[] prior = Arrays.stream(standardNormal(1)).map(Math::exp).toArray();
        assertEquals(
                1 - 12 * Math.asin(0.2) / (2 * Math.PI),
                PosteriorContraction.of(
                        prior, Arrays.stream(prior).map(Math::sqrt).toArray()),
                0.002);
        assertEquals(0, PosteriorContraction.of(prior, prior), 1e-9);
        assertEquals(0, PosteriorContraction.of(new double[10], new double[10]));
    }

    /**
     * The widths are those of the log-normal quantiles. In its own units the posterior is wider than the prior, but it
     * lies in the prior's last fiftieth.
     */
    @Test
    void aPosteriorThatIsNarrowOnEitherScaleIsInformed() {
        RandomGenerator random = new SplittableRandom(1);
        double[] prior = DoubleStream.generate(() -> Math.exp(random.nextGaussian()))
                .limit(20_000)
                .toArray();
        assertEquals(1, PosteriorContraction.widthRatio(prior, prior));
        assertEquals(
                (StandardNormal.cdf(3 + 1.96 / 4) - StandardNormal.cdf(3 - 1.96 / 4)) / 0.95,
                PosteriorContraction.widthRatio(
                        prior,
                        Arrays.stream(prior)
                                .map(value -> Math.exp(3) * Math.pow(value, 0.25))
                                .toArray()),
                0.003);
        assertEquals(
                0.25,
                PosteriorContraction.widthRatio(
                        prior, Arrays.stream(prior).map(value -> value / 4).toArray()),
                1e-9);
    }
}
