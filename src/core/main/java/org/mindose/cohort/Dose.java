package org.mindose.cohort;

import org.mindose.notice.Names;
import org.mindose.notice.Numbers;

/**
 * A dose of interferon, which applies from its day until the next dose.
 *
 * @param weekly the average dose in µg/week
 * @param product the product, such as {@code pegasys} or {@code besremi}; empty if the table names none
 * @param interval the days between injections; 7 unless the table says otherwise
 */
public record Dose(double day, double weekly, String product, double interval) {
    /** The days in a week. */
    public static final double WEEK = 7;

    public Dose(double day, double weekly) {
        this(day, weekly, "", WEEK);
    }

    /** Returns the µg in one injection. */
    public double perInjection() {
        return weekly * interval / WEEK;
    }

    /**
     * Returns the µg in one injection, rounded for a table. It keeps two digits fewer than other numbers, because it is
     * derived from a weekly dose that was itself rounded.
     */
    public double roundedInjection() {
        return Numbers.parse(Numbers.format(perInjection(), Numbers.DIGITS - 2));
    }

    /** Returns a dose of the same product and interval, with another day and weekly amount. */
    public Dose withDayAndWeekly(double newDay, double newWeekly) {
        return new Dose(newDay, newWeekly, product, interval);
    }

    /** Returns the dose as it is prescribed, such as "90 µg/week" or "175 µg every two weeks". */
    public String prescription() {
        if (interval / WEEK == 1 || weekly == 0) {
            return Numbers.format(weekly, 4) + " µg/week";
        }
        return Numbers.format(perInjection(), 4) + " µg every " + intervalInWords();
    }

    private String intervalInWords() {
        double weeks = interval / WEEK;
        if (weeks == 2) {
            return "two weeks";
        }
        if (weeks == 3) {
            return "three weeks";
        }
        if (weeks == 4) {
            return "four weeks";
        }
        return interval == 1 ? "day" : Numbers.brief(interval) + " days";
    }

    /** Returns the prescription with its product, if that is known: "175 µg every two weeks (Besremi)". */
    public String text() {
        return product.isEmpty() || weekly == 0
                ? prescription()
                : prescription() + " (" + Names.capitalise(product) + ")";
    }

    /** Says whether a change between two weekly doses at most halves or doubles the dose. */
    public static boolean isOneStep(double from, double to) {
        return Math.max(from / to, to / from) <= 2 + 1e-6;
    }
}
