package org.mindose.cohort;

import org.mindose.notice.Names;
import org.mindose.notice.Numbers;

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

    /** Returns the same as a table shows it. A weekly dose is rounded, so the injection that it came from has fewer sure digits. */
    public double injection() {
        return Numbers.parse(Numbers.format(perInjection(), Numbers.DIGITS - 2));
    }

    /** Returns another weekly dose of the same product, on the same schedule. */
    public Dose changed(double otherDay, double otherWeekly) {
        return new Dose(otherDay, otherWeekly, product, interval);
    }

    /** Returns it as it is prescribed, such as "90 µg/week" or "175 µg every two weeks". */
    public String prescription() {
        double weeks = interval / WEEK;
        if (weeks == 1 || weekly == 0) {
            return Numbers.format(weekly, 4) + " µg/week";
        }
        String schedule = weeks == 2
                ? "two weeks"
                : weeks == 3 ? "three weeks" : weeks == 4 ? "four weeks" : Numbers.brief(interval) + " days";
        return Numbers.format(perInjection(), 4) + " µg every " + (interval == 1 ? "day" : schedule);
    }

    /** Returns the prescription with its product, if that is known: "175 µg every two weeks (Besremi)". */
    public String text() {
        return prescription() + ofProduct();
    }

    /** Returns the product to go after an amount, as " (Besremi)", or nothing. */
    public String ofProduct() {
        return product.isEmpty() || weekly == 0 ? "" : " (" + Names.capital(product) + ")";
    }

    /** Says whether a change between two weekly doses at most halves or doubles the dose. */
    public static boolean isOneStep(double from, double to) {
        return Math.max(from / to, to / from) <= 2 + 1e-6;
    }
}
