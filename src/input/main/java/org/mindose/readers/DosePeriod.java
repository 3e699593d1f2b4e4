package org.mindose.readers;

import org.mindose.cohort.Dose;
import org.mindose.notice.Numbers;

/**
 * A period with a constant weekly dose, and the record that it came from.
 *
 * @param weekly the dose in µg per week
 * @param until the first time without this dose, or NaN if it holds until the next period
 * @param interval the days between its injections, or NaN if they are not given
 */
record DosePeriod(DoseRecord row, double weekly, double until, double interval) {
    double from() {
        return row.time();
    }

    boolean isOpen() {
        return Double.isNaN(until);
    }

    /**
     * Returns the dose on a day of this period. It keeps the product of the previous dose unless the record names
     * another, and a stop also keeps the interval.
     *
     * @param total the weekly dose in µg, summed over all series that overlap
     * @param keepsInterval whether a dose of the same product that states no interval keeps the previous one, instead
     *     of being weekly
     */
    Dose dose(double day, double total, Dose before, boolean keepsInterval) {
        String product = row.product().isEmpty() ? before.product() : row.product();
        double unstated = keepsInterval && product.equals(before.product()) ? before.interval() : Dose.WEEK;
        return total == 0
                ? before.withDayAndWeekly(day, 0)
                : new Dose(day, total, product, Double.isNaN(interval) ? unstated : Numbers.round(interval));
    }

    String place() {
        return row.source().place();
    }
}
