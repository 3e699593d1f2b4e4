package org.mindose.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.mindose.api.Batch;
import org.mindose.api.Constants;
import org.mindose.api.Fraction;
import org.mindose.api.Likelihood;
import org.mindose.plugins.AffineDelta;

/** The API's batch methods, which plugins may call. The expected values are those of the plain methods, and of StrictMath. */
class BatchTest {
    @Test
    void theDefaultsGiveThePlainValues() {
        Batch batch = new Batch(2);
        double[] out = new double[2];
        new AffineDelta().values(0.5, new double[][] {{0.1, 0.3}, {-0.4, -1}}, Constants.PAPER, batch, out);
        assertArrayEquals(new double[] {-0.1, -0.2}, out, 1e-15);
        Likelihood likelihood = (truth, parameters) -> parameters[0] * truth.get(Fraction.VAF);
        likelihood.addLogs(fraction -> new double[] {0.25, 0.5}, new double[] {2}, batch, out);
        assertArrayEquals(new double[] {0.4, 0.8}, out, 1e-15);
    }

    @Test
    void theBatchsExponentialAndLogarithmKeepTheirPromises() {
        double[] x = DoubleStream.concat(
                        new SplittableRandom(7).doubles(20_000, -1, 1).map(u -> 740 * u * u * u),
                        DoubleStream.of(
                                0,
                                -0.0,
                                1,
                                Double.MIN_VALUE,
                                Double.MIN_NORMAL,
                                Double.MAX_VALUE,
                                Double.NaN,
                                Double.POSITIVE_INFINITY,
                                Double.NEGATIVE_INFINITY))
                .toArray();
        Batch batch = new Batch(x.length);
        double[] powers = new double[x.length];
        double[] logs = new double[x.length];
        batch.exp(1, x, powers);
        for (int i = 0; i < x.length; i++) {
            requireNear(StrictMath.exp(x[i]), powers[i], 1e-12);
        }
        for (double[] of : List.of(x, powers)) {
            batch.log(of, logs);
            for (int i = 0; i < x.length; i++) {
                requireNear(StrictMath.log(of[i]), logs[i], 1e-14);
            }
        }
        Arrays.setAll(x, i -> -Batch.REACH - 1 - i * 0.99);
        batch.shortExp(1, x, powers);
        assertTrue(Arrays.stream(powers).allMatch(power -> power < Math.exp(-Batch.REACH)));
    }

    private static void requireNear(double expected, double found, double relative) {
        assertEquals(expected, found, Double.isFinite(expected) ? relative * Math.abs(expected) + Double.MIN_VALUE : 0);
    }
}
