package org.mindose.readers;

/**
 * What one row says about the dose, in any layout. Times are on the scale of the {@link Timeline}, and NaN means "not
 * given".
 *
 * @param start the time at which the dose began, if the row gives that besides its own time
 * @param amount the amount in µg; NaN if it is unchanged
 * @param product the product of interferon; empty if the row names none
 * @param interval the days between injections; NaN if they are unchanged
 * @param end the first time without this dose
 * @param injections the number of injections, if the row is a series (NONMEM's ADDL)
 */
record DoseRecord(
        ValueSource source,
        double time,
        double start,
        double amount,
        Basis basis,
        String product,
        double interval,
        double end,
        double injections) {
    /** What an amount is per. */
    enum Basis {
        /** The amount is per week, by the column's unit or the cell's. */
        WEEKLY,
        /** The amount is per week, converted from another frequency that its cell gives. */
        CONVERTED,
        /** The amount is assumed to be per week, because no period is given. */
        PRESUMED_WEEKLY,
        /** The amount is per injection, and is repeated at the interval. */
        PER_INTERVAL,
        /** The amount is a single injection. */
        SINGLE,
        /** The dose was not taken. The previous dose resumes after this record's end. */
        MISSED
    }

    static DoseRecord stop(ValueSource source, double time) {
        return new DoseRecord(
                source,
                time,
                Double.NaN,
                0,
                Basis.WEEKLY,
                source.view().valueField().productOrGene(),
                Double.NaN,
                Double.NaN,
                Double.NaN);
    }

    /** Returns a record that changes only the days between injections. */
    static DoseRecord ofInterval(ValueSource source, double time, Basis basis, String product, double interval) {
        return new DoseRecord(source, time, Double.NaN, Double.NaN, basis, product, interval, Double.NaN, Double.NaN);
    }

    DoseRecord shiftedBy(double days) {
        return new DoseRecord(
                source, time + days, start + days, amount, basis, product, interval, end + days, injections);
    }

    /** Returns this record with its amount per injection, repeated at an interval. NaN keeps the previous interval. */
    DoseRecord repeated(double days) {
        return new DoseRecord(source, time, start, amount, Basis.PER_INTERVAL, product, days, end, injections);
    }

    DoseRecord at(double other) {
        return new DoseRecord(source, other, start, amount, basis, product, interval, end, injections);
    }

    /** Says whether the amount is already per week, so that the interval only describes the schedule. */
    boolean isWeekly() {
        return basis == Basis.WEEKLY || basis == Basis.CONVERTED || basis == Basis.PRESUMED_WEEKLY;
    }
}
