package org.mindose.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

/** Tests the copula on a sample from a known distribution. */
class GaussianCopulaTest {
    /** A log-normal and a uniform margin whose normal scores have a correlation of 0.8, and a constant. */
    private static GaussianCopula copula() {
        RandomGenerator random = Seeds.stream(1);
        double[][] columns = new double[3][20_000];
        for (int t = 0; t < columns[0].length; t++) {
            double z = random.nextGaussian();
            columns[0][t] = Math.exp(z);
            columns[1][t] = StandardNormal.cdf(0.8 * z + 0.6 * random.nextGaussian());
            columns[2][t] = 3;
        }
        return new GaussianCopula(columns, new double[3], new double[] {Double.POSITIVE_INFINITY, 1, 3});
    }

    /** The expected values are the closed form of the map that made the sample. */
    @Test
    void recoversTheMarginsAndTheirCorrelation() {
        GaussianCopula copula = copula();
        double[] values = new double[3];
        for (double[] white : List.of(new double[] {0, 0, 0}, new double[] {1.5, -1, 2}, new double[] {-2, 0.5, 0})) {
            copula.transform(white, values, new double[3]);
            assertEquals(white[0], Math.log(values[0]), 0.07);
            assertEquals(0.8 * white[0] + 0.6 * white[1], StandardNormal.quantile(values[1]), 0.07);
            assertEquals(3, values[2]);
        }
    }

    @Test
    void staysInItsSupportAndPullsBackAsFiniteDifferencesDo() {
        GaussianCopula copula = copula();
        RandomGenerator random = Seeds.stream(2);
        double[] values = new double[3];
        double[] perturbed = new double[3];
        double[] slopes = new double[3];
        for (int trial = 0; trial < 200; trial++) {
            double[] white = {3 * random.nextGaussian(), 3 * random.nextGaussian(), 0};
            copula.transform(white, values, slopes);
            assertTrue(values[0] > 0 && values[1] > 0 && values[1] <= 1);
            double[] gradient = {1, 2, 0};
            copula.pullBack(slopes, gradient);
            white[0] += 1e-7;
            copula.transform(white, perturbed, slopes);
            assertEquals((perturbed[0] - values[0] + 2 * (perturbed[1] - values[1])) / 1e-7, gradient[0], 1e-4);
        }
    }
}
