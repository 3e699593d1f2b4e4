package org.mindose.diagnostics;

import java.util.Arrays;
import org.mindose.numerics.Interval;
import org.mindose.numerics.Sample;

/** How much of a quantity's prior variance the data have removed, on the scale of the prior's quantiles, which suits any law. */
public final class Contraction {
    private Contraction() {}

    /** Takes finite draws. The result is 1 if nothing is left in doubt, and 0 if nothing was learned, or was ever in doubt. */
    public static double of(double[] prior, double[] posterior) {
        double[] sorted = Sample.sorted(prior);
        double before = Sample.variance(ranks(sorted, sorted));
        return before > 0 ? 1 - Sample.variance(ranks(sorted, posterior)) / before : 0;
    }

    /** Equal values share their middle rank. */
    private static double[] ranks(double[] sorted, double[] values) {
        return Arrays.stream(values)
                .map(value -> (Sample.countBelow(sorted, value) + Sample.countBelow(sorted, Math.nextUp(value))) / 2.0)
                .toArray();
    }

    /**
     * Returns the width of the posterior's 95% interval over the prior's. It is the lesser of that on the values' own scale and that on the scale of the
     * prior's quantiles, since a posterior far in the prior's tail is narrow on the second alone, and one at its sharp peak on the first alone.
     */
    public static double widthRatio(double[] prior, double[] posterior) {
        double[] sorted = Sample.sorted(prior);
        return Math.min(
                width(posterior) / width(prior), width(ranks(sorted, posterior)) / width(ranks(sorted, sorted)));
    }

    private static double width(double[] values) {
        Interval interval = Interval.of(values);
        return interval.upper() - interval.lower();
    }
}
