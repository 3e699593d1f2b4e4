package org.mindose.dose;

import org.mindose.numerics.SampleStatistics;

/**
 * The summary of a {@link DoseSample}. Doses are in µg/week, and remission means that no clone grows.
 *
 * @param dose95 the least dose at which the probability of remission reaches 95%, or infinity if there is none
 * @param dose975 the same for 97.5%
 * @param pNotMonotone the probability that some dose above the minimal one does not work
 * @param remission the probability of remission at each dose of the {@link #grid}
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

    /**
     * Returns the doses at which curves are given. With the paper's maximal dose of 180 µg/week they are 1 µg/week
     * apart.
     */
    public static double[] grid(double maxDose) {
        return SampleStatistics.grid(0, maxDose, GRID_POINTS);
    }
}
