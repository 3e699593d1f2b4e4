package org.mindose.numerics;

/** A median and the central 95% interval around it. */
public record CentralInterval(double median, double lower, double upper) {
    public static CentralInterval of(double[] values) {
        double[] sorted = SampleStatistics.sorted(values);
        return new CentralInterval(
                SampleStatistics.quantile(sorted, 0.5),
                SampleStatistics.quantile(sorted, 0.025),
                SampleStatistics.quantile(sorted, 0.975));
    }

    public boolean covers(double value) {
        return value >= lower && value <= upper;
    }
}
