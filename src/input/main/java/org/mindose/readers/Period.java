package org.mindose.readers;

import org.mindose.cohort.Dose;
import org.mindose.notice.Numbers;

/**
 * A weekly dose, with the row that it came from.
 *
 * @param until the first moment without it, or NaN if it holds until the next period
 * @param interval the days between its injections, or NaN
 */
record Period(Dosing row, double weekly, double until, double interval) {
    double from() {
        return row.time();
    }

    boolean isOpen() {
        return Double.isNaN(until);
    }

    /**
     * Returns a weekly dose in this period. It keeps the product of the one before unless it names another, and a stop keeps the schedule too.
     *
     * @param keepsInterval whether a dose of the same product that states no interval keeps that too, instead of being weekly
     */
    Dose dose(double day, double total, Dose before, boolean keepsInterval) {
        String product = row.product().isEmpty() ? before.product() : row.product();
        double unstated = keepsInterval && product.equals(before.product()) ? before.interval() : Dose.WEEK;
        return total == 0
                ? before.changed(day, 0)
                : new Dose(day, total, product, Double.isNaN(interval) ? unstated : Numbers.round(interval));
    }

    String place() {
        return row.source().place();
    }
}
