package org.mindose.diagnostics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.mindose.numerics.Sample;

/**
 * How far a quantity's posterior moves as a prior is raised to a power, found by weighting the draws, after Kallioinen,
 * Paananen, Bürkner and Vehtari (2024), Statistics and Computing 34.
 *
 * @param sensitivity the cumulative Jensen-Shannon distance for each doubling of the power
 * @param noise what the same figure is by chance alone, with each draw given the prior of a distant one
 */
public record PowerScaling(double sensitivity, double noise) {
    private static final double HIGH = 0.05;
    /** So near 1 that the weights need no smoothing. */
    private static final double POWER = 1.01;

    private static final int ROTATIONS = 8;

    /** Takes the quantity and the log prior density at each draw, all finite. */
    public static PowerScaling of(double[] values, double[] logPrior) {
        int n = values.length;
        int[] order = IntStream.range(0, n)
                .boxed()
                .sorted(Comparator.comparingDouble(t -> values[t]))
                .mapToInt(t -> t)
                .toArray();
        double[] sorted = Sample.sorted(values);
        double centre = Sample.mean(logPrior);
        double[] found = new double[ROTATIONS];
        for (double power : new double[] {POWER, 1 / POWER}) {
            double[] weights = Arrays.stream(logPrior)
                    .map(log -> Math.exp((power - 1) * (log - centre)))
                    .toArray();
            double total = Arrays.stream(weights).sum();
            for (int r = 0; r < ROTATIONS; r++) {
                int offset = r * n / ROTATIONS;
                double[] shares = Arrays.stream(order)
                        .mapToDouble(t -> weights[(t + offset) % n] / total)
                        .toArray();
                found[r] += Math.max(distance(sorted, shares, false), distance(sorted, shares, true))
                        / (2 * Math.log(POWER) / Math.log(2));
            }
        }
        return new PowerScaling(found[0], Sample.mean(Arrays.copyOfRange(found, 1, ROTATIONS)));
    }

    /** Returns the distance between the equally and the otherwise weighted distribution function, or survival function. */
    private static double distance(double[] sorted, double[] shares, boolean fromAbove) {
        double below = 0;
        double divergence = 0;
        double bound = 0;
        for (int i = 0; i + 1 < sorted.length; i++) {
            below += shares[i];
            double even = (i + 1.0) / sorted.length;
            double p = fromAbove ? 1 - even : even;
            double q = fromAbove ? 1 - below : below;
            double width = sorted[i + 1] - sorted[i];
            // p ln(2p/(p+q)) + q ln(2q/(p+q)), to second order, which is exact enough and needs no logarithm.
            divergence += width * (p - q) * (p - q) / (2 * (p + q) * Math.log(2));
            bound += width * (p + q);
        }
        return bound > 0 ? Math.sqrt(divergence / bound) : 0;
    }

    /** Says whether it passes the authors' threshold by more than the noise. */
    public boolean high() {
        return sensitivity - noise > HIGH;
    }
}
