package org.mindose.diagnostics;

import java.util.Arrays;
import org.mindose.numerics.CentralInterval;
import org.mindose.numerics.SampleStatistics;

/**
 * Measures how much narrower a quantity's posterior is than its prior. It works on the ranks among the prior's draws,
 * so it suits any distribution.
 */
public final class PosteriorContraction {
    private PosteriorContraction() {}

    /**
     * Returns 1 - posterior variance/prior variance of the ranks, from finite draws. It is 1 if the data determine the
     * quantity, and 0 if they add nothing or the prior is constant.
     */
    public static double of(double[] prior, double[] posterior) {
        double[] sorted = SampleStatistics.sorted(prior);
        double priorVariance = SampleStatistics.variance(ranks(sorted, sorted));
        return priorVariance > 0 ? 1 - SampleStatistics.variance(ranks(sorted, posterior)) / priorVariance : 0;
    }

    /** Returns each value's rank among the sorted draws. Ties get their average rank. */
    private static double[] ranks(double[] sorted, double[] values) {
        return Arrays.stream(values)
                .map(value -> (SampleStatistics.countBelow(sorted, value)
                                + SampleStatistics.countBelow(sorted, Math.nextUp(value)))
                        / 2.0)
                .toArray();
    }

    /**
     * Returns the width of the posterior's 95% interval divided by the prior's. It takes the lesser of the ratios on
     * the quantity's scale and on the ranks, because a posterior far in the prior's tail is narrow only in the ranks,
     * and one at a sharp peak of the prior is narrow only on the quantity's scale.
     */
    public static double widthRatio(double[] prior, double[] posterior) {
        double[] sorted = SampleStatistics.sorted(prior);
        return Math.min(
                width(posterior) / width(prior), width(ranks(sorted, posterior)) / width(ranks(sorted, sorted)));
    }

    private static double width(double[] values) {
        CentralInterval interval = CentralInterval.of(values);
        return interval.upper() - interval.lower();
    }
}
