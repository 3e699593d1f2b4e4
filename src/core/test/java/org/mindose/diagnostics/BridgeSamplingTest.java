package org.mindose.diagnostics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;

class BridgeSamplingTest {
    /** The target is e⁵ times a normal law of sd 3 around a shift, and the proposal is standard: its importance weights have no variance. */
    private static Estimate estimate(double shift, RandomGenerator random) {
        DoubleUnaryOperator logWeight = x -> 5 - Math.log(3) - Math.pow((x - shift) / 3, 2) / 2 + x * x / 2;
        return BridgeSampling.logEvidence(
                DoubleStream.generate(() -> shift + 3 * random.nextGaussian())
                        .limit(500)
                        .map(logWeight)
                        .toArray(),
                DoubleStream.generate(random::nextGaussian)
                        .limit(500)
                        .map(logWeight)
                        .toArray());
    }

    @Test
    void findsAKnownConstantWithinItsOwnError() {
        RandomGenerator random = Seeds.stream(1);
        double[] scores = Stream.generate(() -> estimate(4, random))
                .limit(200)
                .mapToDouble(own -> (own.value() - 5) / own.mcse())
                .toArray();
        assertEquals(0, Sample.mean(scores), 0.25);
        assertEquals(1, Math.sqrt(Sample.variance(scores)), 0.2);
    }

    @Test
    void withoutOverlapItEndsAndSaysSo() {
        Estimate apart = estimate(60, Seeds.stream(1));
        assertTrue(Double.isFinite(apart.value()) && apart.mcse() > 0.5, apart.toString());
    }
}
