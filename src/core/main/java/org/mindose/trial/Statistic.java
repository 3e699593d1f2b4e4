package org.mindose.trial;

import java.util.Arrays;
import org.mindose.model.LogOdds;
import org.mindose.numerics.Normal;
import org.mindose.numerics.Sample;

/**
 * A summary of some patients, with each one's influence value. The summary of n such patients has about the variance of those values, over n
 * (van der Vaart 1998, Asymptotic Statistics, chapter 20).
 *
 * @param influence by patient, with a mean of about 0
 */
public record Statistic(double value, double[] influence) {
    /** Half of the inverse density at a normal distribution's median, over its interquartile range. */
    private static final double SPREAD_BY_RANGE = Math.sqrt(Math.PI / 2) / (2 * Normal.quantile(0.75));

    /** Returns the mean of some values. */
    static Statistic mean(double[] values) {
        double mean = Sample.mean(values);
        double[] influence = new double[values.length];
        Arrays.setAll(influence, i -> values[i] - mean);
        return new Statistic(mean, influence);
    }

    /** Returns the median log odds of some fractions. The density at the median is that of a normal distribution with the same quartiles. */
    static Statistic medianLogOdds(double[] fractions) {
        double[] sorted = Sample.sorted(fractions);
        double median = Sample.quantile(sorted, 0.5);
        double range = LogOdds.of(Sample.quantile(sorted, 0.75)) - LogOdds.of(Sample.quantile(sorted, 0.25));
        double[] influence = new double[fractions.length];
        Arrays.setAll(influence, i -> Math.signum(fractions[i] - median) * range * SPREAD_BY_RANGE);
        return new Statistic(LogOdds.of(median), influence);
    }

    /** Returns the covariance of this and another summary of the same patients, in a trial of one patient. */
    double covariance(Statistic other) {
        return Sample.dot(influence, other.influence) / influence.length;
    }
}
