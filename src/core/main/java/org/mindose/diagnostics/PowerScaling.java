package org.mindose.diagnostics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.mindose.numerics.SampleStatistics;

/**
 * The sensitivity of a quantity's posterior to raising the prior to a power, estimated by importance sampling after
 * Kallioinen, Paananen, Bürkner and Vehtari (2024), Statistics and Computing 34.
 *
 * @param sensitivity the cumulative Jensen-Shannon distance per doubling of the power
 * @param noise the sensitivity that Monte Carlo error alone gives, estimated by pairing each draw with the prior
 *     density of a distant draw
 */
public record PowerScaling(double sensitivity, double noise) {
    /** The authors' threshold for a high sensitivity. */
    private static final double THRESHOLD = 0.05;
    /** The prior is raised to this power and to its reciprocal. It is so near 1 that the weights need no smoothing. */
    private static final double POWER = 1.01;

    /** The number of cyclic shifts of the weights against the draws. The first is none, and the rest give the noise. */
    private static final int ROTATIONS = 8;

    /** Computes the sensitivity from the quantity and the log prior density at each draw, which must all be finite. */
    public static PowerScaling of(double[] values, double[] logPrior) {
        int n = values.length;
        int[] order = IntStream.range(0, n)
                .boxed()
                .sorted(Comparator.comparingDouble(t -> values[t]))
                .mapToInt(t -> t)
                .toArray();
        double[] sorted = SampleStatistics.sorted(values);
        double meanLogPrior = SampleStatistics.mean(logPrior);
        double[] sensitivities = new double[ROTATIONS];
        for (double power : new double[] {POWER, 1 / POWER}) {
            double[] weights = Arrays.stream(logPrior)
                    .map(log -> Math.exp((power - 1) * (log - meanLogPrior)))
                    .toArray();
            double total = Arrays.stream(weights).sum();
            for (int r = 0; r < ROTATIONS; r++) {
                int offset = r * n / ROTATIONS;
                double[] normalisedWeights = Arrays.stream(order)
                        .mapToDouble(t -> weights[(t + offset) % n] / total)
                        .toArray();
                sensitivities[r] +=
                        Math.max(distance(sorted, normalisedWeights, false), distance(sorted, normalisedWeights, true))
                                / (2 * Math.log(POWER) / Math.log(2));
            }
        }
        return new PowerScaling(
                sensitivities[0], SampleStatistics.mean(Arrays.copyOfRange(sensitivities, 1, ROTATIONS)));
    }

    /**
     * Returns the cumulative Jensen-Shannon distance between the unweighted and the weighted draws, from their
     * distribution functions or, with {@code fromAbove}, their survival functions.
     */
    private static double distance(double[] sorted, double[] normalisedWeights, boolean fromAbove) {
        double weightedCdf = 0;
        double divergence = 0;
        double bound = 0;
        for (int i = 0; i + 1 < sorted.length; i++) {
            weightedCdf += normalisedWeights[i];
            double unweightedCdf = (i + 1.0) / sorted.length;
            double p = fromAbove ? 1 - unweightedCdf : unweightedCdf;
            double q = fromAbove ? 1 - weightedCdf : weightedCdf;
            double width = sorted[i + 1] - sorted[i];
            // This is p ln(2p/(p+q)) + q ln(2q/(p+q)) to second order, which is accurate enough and needs no
            // logarithm.
            divergence += width * (p - q) * (p - q) / (2 * (p + q) * Math.log(2));
            bound += width * (p + q);
        }
        return bound > 0 ? Math.sqrt(divergence / bound) : 0;
    }

    /** Says whether the sensitivity exceeds the threshold by more than the noise. */
    public boolean high() {
        return sensitivity - noise > THRESHOLD;
    }
}
