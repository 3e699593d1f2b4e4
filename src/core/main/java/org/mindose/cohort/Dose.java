package org.mindose.cohort;

/**
 * A weekly dose of interferon in µg, which holds from its day until the next dose.
 *
 * @param product such as {@code pegasys} or {@code besremi}; empty if the table names none
 * @param interval the days between injections; 7 unless the table says otherwise
 */
public record Dose(double day, double weekly, String product, double interval) {
    public static final double WEEK = 7;

    public Dose(double day, double weekly) {
        this(day, weekly, "", WEEK);
    }

    /** Returns the µg in one injection. */
    public double perInjection() {
        return weekly * interval / WEEK;
    }

    /** Returns another weekly dose of the same product, on the same schedule. */
    public Dose changed(double otherDay, double otherWeekly) {
        return new Dose(otherDay, otherWeekly, product, interval);
    }
}
