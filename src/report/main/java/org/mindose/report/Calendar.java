package org.mindose.report;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;

/**
 * How one patient's days are named: by date if their table had dates.
 *
 * @param start the date of day 0
 */
public record Calendar(Optional<LocalDate> start) {
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("d MMM uuuu", Locale.US);

    /** Returns such as "3 Mar 2027" or "day 420". */
    String name(double day) {
        return start.map(date -> DATE.format(date.plusDays(Math.round(day)))).orElse("day " + Math.round(day));
    }

    /** Returns the date of day 0 as the page's script reads it, or nothing. */
    String origin() {
        return start.map(LocalDate::toString).orElse("");
    }
}
