package org.mindose.input;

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

    String place() {
        return row.source().place();
    }
}
