package org.mindose.study;

import org.mindose.dose.DoseSummary;
import org.mindose.numerics.Interval;
import org.mindose.numerics.Sample;

/**
 * One true quantity beside its estimate. For a dose, the truth and the interval may be infinite.
 *
 * @param subject the patient, or empty for the population
 * @param cap what an infinite value counts as in errors and widths
 * @param at the day of a visit, or the probability of a quantile; NaN for any other quantity
 */
public record Recovery(
        String quantity, String subject, double truth, double mean, double lower, double upper, double cap, double at) {
    public static final String DOSE = "min_dose";
    public static final String AVERAGED_DOSE = "averaged_min_dose";
    /** The median of the model average, which the reports show; the other estimates are means. */
    public static final String AVERAGED_MEDIAN = "averaged_min_dose_median";

    /** The estimate that gives every patient their cohort's true median. */
    public static final String MEDIAN_GUESS = "min_dose_by_cohort_median";

    /** Matches the name of every estimate of the minimal dose. */
    public static final String DOSES = "(averaged_|forecast_)?min_dose(_median|_by_cohort_median|_\\d+_visits)?";

    public static boolean isDose(String quantity) {
        return quantity.matches(DOSES);
    }

    public static Recovery ofDraws(String quantity, String subject, double truth, double[] draws) {
        Interval interval = Interval.of(draws);
        return new Recovery(
                quantity,
                subject,
                truth,
                Sample.mean(draws),
                interval.lower(),
                interval.upper(),
                Double.POSITIVE_INFINITY,
                Double.NaN);
    }

    public static Recovery ofDose(String quantity, String subject, double truth, DoseSummary dose, double maxDose) {
        return new Recovery(
                quantity,
                subject,
                truth,
                dose.mean(),
                dose.interval().lower(),
                dose.interval().upper(),
                maxDose,
                Double.NaN);
    }

    /** Returns an estimate that has no interval. */
    public static Recovery ofPoint(String quantity, String subject, double truth, double estimate, double cap) {
        return new Recovery(quantity, subject, truth, estimate, Double.NaN, Double.NaN, cap, Double.NaN);
    }

    public Recovery withAt(double where) {
        return new Recovery(quantity, subject, truth, mean, lower, upper, cap, where);
    }

    /** Returns the estimate between its limits, none of them above the cap. */
    public Interval capped() {
        return new Interval(Math.min(cap, mean), Math.min(cap, lower), Math.min(cap, upper));
    }

    public double error() {
        return Math.abs(capped().median() - Math.min(cap, truth));
    }

    /** Returns 1 if the interval holds the truth, 0 if not, and NaN without an interval. */
    public double covered() {
        return Double.isNaN(lower) ? Double.NaN : truth >= lower && truth <= upper ? 1 : 0;
    }

    public double width() {
        return capped().upper() - capped().lower();
    }

    /** Returns the interval score of a 95% interval (Gneiting and Raftery, 2007): its width, and 40 times any miss. */
    public double intervalScore() {
        double real = Math.min(cap, truth);
        return width() + 2 / 0.05 * Math.max(0, Math.max(capped().lower() - real, real - capped().upper()));
    }
}
