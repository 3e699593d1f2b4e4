package org.mindose.diagnostics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;

/** Tests bridge sampling on a normal density whose normalising constant is known. */
class BridgeSamplingTest {
    /**
     * Estimates the log evidence of e⁵ times a normal density with sd 3 and the mean {@code shift}. The proposal is
     * standard normal, so the importance weights have infinite variance.
     */
    private static MonteCarloEstimate estimate(double shift, RandomGenerator random) {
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
    void findsAKnownConstantWithinItsReportedError() {
        RandomGenerator random = Seeds.stream(1);
        double[] standardisedErrors = Stream.generate(() -> estimate(4, random))
                .limit(200)
                .mapToDouble(result -> (result.value() - 5) / result.mcse())
                .toArray();
        assertEquals(0, SampleStatistics.mean(standardisedErrors), 0.25);
        assertEquals(1, Math.sqrt(SampleStatistics.variance(standardisedErrors)), 0.2);
    }

    @Test
    void withoutOverlapItTerminatesAndReportsALargeError() {
        MonteCarloEstimate apart = estimate(60, Seeds.stream(1));
        assertTrue(Double.isFinite(apart.value()) && apart.mcse() > 0.5, apart.toString());
    }
}
