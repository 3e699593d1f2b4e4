package org.mindose.numerics;

/** A median and the central 95% interval around it. */
public record Interval(double median, double lower, double upper) {
    public static Interval of(double[] values) {
        double[] sorted = Sample.sorted(values);
        return new Interval(
                Sample.quantile(sorted, 0.5), Sample.quantile(sorted, 0.025), Sample.quantile(sorted, 0.975));
    }

    public boolean covers(double value) {
        return value >= lower && value <= upper;
    }
}
