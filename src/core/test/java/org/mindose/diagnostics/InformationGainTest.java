package org.mindose.diagnostics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.StandardNormal;

/** The expected values are the closed forms of the Kullback-Leibler divergence. */
class InformationGainTest {
    private final RandomGenerator random = Seeds.stream(1);

    /** The first variable is uniform on (0, 10), and the second is standard normal. */
    private final InformationGain gain =
            new InformationGain(Stream.generate(() -> new double[] {random.nextDouble(10), random.nextGaussian()})
                    .limit(40_000)
                    .toList());

    /** The divergence is the cross-entropy of the posterior and the prior, less the entropy of the bivariate normal posterior. */
    @ParameterizedTest
    @CsvSource({"5, 0.5, 0, 0.3, 0", "1.5, 0.1, 1, 0.5, 0.8", "7, 0.02, -2, 0.1, -0.5"})
    void matchesANormalPosterior(double mean1, double sd1, double mean2, double sd2, double correlation) {
        double rest = Math.sqrt(1 - correlation * correlation);
        List<double[]> posterior = random.doubles(4000)
                .mapToObj(p -> new double[] {
                    mean1 + sd1 * StandardNormal.quantile(p),
                    mean2 + sd2 * (correlation * StandardNormal.quantile(p) + rest * random.nextGaussian())
                })
                .toList();
        double crossEntropy = Math.log(10) + (Math.log(2 * Math.PI) + mean2 * mean2 + sd2 * sd2) / 2;
        assertEquals(crossEntropy - Math.log(2 * Math.PI * Math.E * sd1 * sd2 * rest), gain.of(posterior), 0.15);
    }

    @Test
    void drawsThatNeverMoveHaveAnInfiniteDivergence() {
        assertEquals(Double.POSITIVE_INFINITY, gain.of(Collections.nCopies(50, new double[] {5, 0})));
    }
}
