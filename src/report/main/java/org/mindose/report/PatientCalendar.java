package org.mindose.report;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;

/**
 * Names one patient's days: by date if the input table had dates, and otherwise by number.
 *
 * @param start the date of day 0, if it is known
 */
public record PatientCalendar(Optional<LocalDate> start) {
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("d MMM uuuu", Locale.US);

    /** Returns a text such as "3 Mar 2027" or "day 420". */
    String format(double day) {
        return start.map(date -> DATE.format(date.plusDays(Math.round(day)))).orElse("day " + Math.round(day));
    }

    /** Returns the date of day 0 in ISO format for the page's script, or an empty string if it is unknown. */
    String isoStart() {
        return start.map(LocalDate::toString).orElse("");
    }
}
