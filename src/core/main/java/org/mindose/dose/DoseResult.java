package org.mindose.dose;

import org.mindose.numerics.Sample;

/**
 * What one sample says of the doses that work.
 *
 * @param dose95 the least dose at which the probability of remission reaches 95%, or infinity
 * @param remission that probability on each dose of {@link #grid}
 */
public record DoseResult(DoseSummary summary, double dose95, double dose975, double pNotMonotone, double[] remission) {
    private static final int GRID_POINTS = 181;

    public static DoseResult of(DoseSample sample, double maxDose) {
        return new DoseResult(
                sample.summary(maxDose),
                sample.doseReaching(0.95),
                sample.doseReaching(0.975),
                sample.pNotMonotone(maxDose),
                sample.remission(grid(maxDose)));
    }

    /** Returns the doses on which curves are given: every µg under the paper's maximal dose. */
    public static double[] grid(double maxDose) {
        return Sample.grid(0, maxDose, GRID_POINTS);
    }
}
