package org.mindose.study;

import org.mindose.dose.DoseSummary;
import org.mindose.numerics.Interval;
import org.mindose.numerics.Sample;

/**
 * One true quantity beside its estimate. For a dose, the truth and the interval may be infinite.
 *
 * @param subject the patient, or empty for the population
 * @param cap what an infinite value counts as in errors and widths
 */
public record Recovery(
        String quantity, String subject, double truth, double mean, double lower, double upper, double cap) {
    public static final String DOSE = "min_dose";
    public static final String AVERAGED_DOSE = "averaged_min_dose";
    /** The estimate that gives every patient their cohort's true median. */
    public static final String MEDIAN_GUESS = "min_dose_by_cohort_median";

    public static Recovery ofDraws(String quantity, String subject, double truth, double[] draws) {
        Interval interval = Interval.of(draws);
        return new Recovery(
                quantity,
                subject,
                truth,
                Sample.mean(draws),
                interval.lower(),
                interval.upper(),
                Double.POSITIVE_INFINITY);
    }

    public static Recovery ofDose(String quantity, String subject, double truth, DoseSummary dose, double maxDose) {
        return new Recovery(
                quantity,
                subject,
                truth,
                dose.mean(),
                dose.interval().lower(),
                dose.interval().upper(),
                maxDose);
    }

    /** Returns an estimate that has no interval. */
    public static Recovery ofPoint(String quantity, String subject, double truth, double estimate, double cap) {
        return new Recovery(quantity, subject, truth, estimate, Double.NaN, Double.NaN, cap);
    }

    public double error() {
        return Math.abs(Math.min(cap, mean) - Math.min(cap, truth));
    }

    /** Returns 1 if the interval holds the truth, 0 if not, and NaN without an interval. */
    public double covered() {
        return Double.isNaN(lower) ? Double.NaN : truth >= lower && truth <= upper ? 1 : 0;
    }

    public double width() {
        return Math.min(cap, upper) - Math.min(cap, lower);
    }
}
