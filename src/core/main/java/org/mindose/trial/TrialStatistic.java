package org.mindose.trial;

import java.util.Arrays;
import org.mindose.model.LogOdds;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.StandardNormal;

/**
 * A summary statistic of some patients, with its empirical influence function. In a trial of n patients, the
 * statistic's variance is about the variance of the influence values divided by n (van der Vaart 1998, Asymptotic
 * Statistics, chapter 20).
 *
 * @param influence each patient's influence value; their mean is about 0
 */
public record TrialStatistic(double value, double[] influence) {
    /**
     * The influence value of a median is ±1/(2f), where f is the density at the median. For a normal distribution, that
     * is this constant times the interquartile range.
     */
    private static final double INFLUENCE_PER_IQR = Math.sqrt(Math.PI / 2) / (2 * StandardNormal.quantile(0.75));

    /** Returns the mean of some values. */
    static TrialStatistic mean(double[] values) {
        double mean = SampleStatistics.mean(values);
        double[] influence = new double[values.length];
        Arrays.setAll(influence, i -> values[i] - mean);
        return new TrialStatistic(mean, influence);
    }

    /**
     * Returns the log odds of the median of some fractions. The density at the median is approximated by that of a
     * normal distribution with the same interquartile range.
     */
    static TrialStatistic medianLogOdds(double[] fractions) {
        double[] sorted = SampleStatistics.sorted(fractions);
        double median = SampleStatistics.quantile(sorted, 0.5);
        double interquartileRange = LogOdds.of(SampleStatistics.quantile(sorted, 0.75))
                - LogOdds.of(SampleStatistics.quantile(sorted, 0.25));
        double[] influence = new double[fractions.length];
        Arrays.setAll(influence, i -> Math.signum(fractions[i] - median) * interquartileRange * INFLUENCE_PER_IQR);
        return new TrialStatistic(LogOdds.of(median), influence);
    }

    /** Returns n times the covariance of this statistic and another of the same patients, in a trial of n patients. */
    double covariance(TrialStatistic other) {
        return SampleStatistics.dot(influence, other.influence) / influence.length;
    }
}
