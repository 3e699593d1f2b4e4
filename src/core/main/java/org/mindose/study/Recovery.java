package org.mindose.study;

import org.mindose.dose.DoseSummary;
import org.mindose.numerics.CentralInterval;
import org.mindose.numerics.SampleStatistics;

/**
 * One estimate with its true value. For a dose, the true value and the limits may be infinite. The components' names
 * are stored.
 *
 * @param subject the patient's id, or empty for a quantity of the population
 * @param mean the point estimate, which is the posterior mean unless the quantity's name says otherwise
 * @param lower the lower limit of the 95% interval, or NaN if there is no interval
 * @param cap the value that any greater or infinite one counts as, in errors and widths
 * @param at the day of a visit, or the probability of a quantile; NaN for any other quantity
 */
public record Recovery(
        String quantity, String subject, double truth, double mean, double lower, double upper, double cap, double at) {
    /** The name of the selected model's estimate of the minimal dose. */
    public static final String DOSE = "min_dose";

    /** The name of the model average's estimate. */
    public static final String AVERAGED_DOSE = "averaged_min_dose";

    /** The name of the model average's median, which is the estimate that the reports show. */
    public static final String AVERAGED_MEDIAN = "averaged_min_dose_median";

    /** The name of a naive benchmark, which gives every patient their cohort's true median dose. */
    public static final String MEDIAN_GUESS = "min_dose_by_cohort_median";

    /** A regular expression that matches the name of every estimate of the minimal dose. */
    public static final String DOSES = "(averaged_|forecast_)?min_dose(_median|_by_cohort_median|_\\d+_visits)?";

    public static boolean isDose(String quantity) {
        return quantity.matches(DOSES);
    }

    public static Recovery ofDraws(String quantity, String subject, double truth, double[] draws) {
        CentralInterval interval = CentralInterval.of(draws);
        return new Recovery(
                quantity,
                subject,
                truth,
                SampleStatistics.mean(draws),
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

    public Recovery withAt(double dayOrProbability) {
        return new Recovery(quantity, subject, truth, mean, lower, upper, cap, dayOrProbability);
    }

    /** Returns the estimate and its limits, with each reduced to the cap if it is greater. */
    public CentralInterval capped() {
        return new CentralInterval(Math.min(cap, mean), Math.min(cap, lower), Math.min(cap, upper));
    }

    /** Returns the absolute error, after the cap is applied to the estimate and the true value. */
    public double error() {
        return Math.abs(capped().median() - Math.min(cap, truth));
    }

    /** Returns 1 if the interval holds the truth, 0 if not, and NaN without an interval. */
    public double covered() {
        if (Double.isNaN(lower)) {
            return Double.NaN;
        }
        return truth >= lower && truth <= upper ? 1 : 0;
    }

    public double width() {
        return capped().upper() - capped().lower();
    }
}
