package org.mindose.readers;

/**
 * What one row says of the dose, in any layout. Times are those of its {@link Timeline}, and NaN is "not given".
 *
 * @param start when the dose began, if the row gives that apart from its own time
 * @param amount in µg; NaN if it is unchanged
 * @param product empty if the row names none
 * @param interval the days between injections; NaN if they are unchanged
 * @param end the first moment without this dose
 * @param injections how many there were, in a series of NONMEM's
 */
record Dosing(
        Source source,
        double time,
        double start,
        double amount,
        Basis basis,
        String product,
        double interval,
        double end,
        double injections) {
    /** What an amount is. */
    enum Basis {
        /** Per week, as its unit says. */
        WEEKLY,
        /** Per week, converted from the frequency that its own cell gives. */
        CONVERTED,
        /** Per week, for want of anything that says otherwise. */
        PRESUMED_WEEKLY,
        /** Per injection, repeated at the interval. */
        PER_INTERVAL,
        /** One injection, and no more. */
        SINGLE,
        /** Not taken; the dose before it goes on after its end. */
        MISSED
    }

    static Dosing stop(Source source, double time) {
        return new Dosing(
                source,
                time,
                Double.NaN,
                0,
                Basis.WEEKLY,
                source.view().own().of(),
                Double.NaN,
                Double.NaN,
                Double.NaN);
    }

    /** Returns a row that changes only the days between injections. */
    static Dosing ofInterval(Source source, double time, Basis basis, String product, double interval) {
        return new Dosing(source, time, Double.NaN, Double.NaN, basis, product, interval, Double.NaN, Double.NaN);
    }

    Dosing later(double days) {
        return new Dosing(source, time + days, start + days, amount, basis, product, interval, end + days, injections);
    }

    /** Returns this as one injection at an interval; NaN keeps the interval before it. */
    Dosing repeated(double days) {
        return new Dosing(source, time, start, amount, Basis.PER_INTERVAL, product, days, end, injections);
    }

    Dosing at(double other) {
        return new Dosing(source, other, start, amount, basis, product, interval, end, injections);
    }

    /** Says whether the amount is per week already, so that the interval only tells the schedule. */
    boolean isWeekly() {
        return basis == Basis.WEEKLY || basis == Basis.CONVERTED || basis == Basis.PRESUMED_WEEKLY;
    }
}
