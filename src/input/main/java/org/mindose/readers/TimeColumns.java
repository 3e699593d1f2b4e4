package org.mindose.readers;

import static org.mindose.roles.Roles.DATE;
import static org.mindose.roles.Roles.DATES;
import static org.mindose.roles.Roles.DAY;
import static org.mindose.roles.Roles.DURATION;
import static org.mindose.roles.Roles.DURATION_UNIT;
import static org.mindose.roles.Roles.END;
import static org.mindose.roles.Roles.FREQUENCY;
import static org.mindose.roles.Roles.INTERVAL;
import static org.mindose.roles.Roles.INTERVAL_UNIT;
import static org.mindose.roles.Roles.LABELS;
import static org.mindose.roles.Roles.SAMPLED;
import static org.mindose.roles.Roles.START;
import static org.mindose.roles.Roles.STUDY_DAYS;
import static org.mindose.roles.Roles.TIMES;
import static org.mindose.roles.Roles.TIME_UNIT;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.mindose.cells.Cell;
import org.mindose.cells.DateReader;
import org.mindose.cells.Field;
import org.mindose.cells.NumberReader;
import org.mindose.cells.QuestionSubject;
import org.mindose.cells.Row;
import org.mindose.cells.Table;
import org.mindose.mapping.MissingColumn;
import org.mindose.roles.ColumnView;
import org.mindose.roles.Roles;
import org.mindose.roles.TableLayout;
import org.mindose.roles.TimeExpressions;

/**
 * Reads the times, intervals and durations that apply to one column of values. A time is in days; a date becomes the
 * days since 1970.
 */
final class TimeColumns {
    /** No time may be further from day 0 than this, which is a century. */
    static final double LATEST_DAY = 36_525;

    /** An interval without a unit may be in weeks if it is a whole number up to this. */
    private static final double MAX_INTERVAL_IN_WEEKS = 4;

    /** An interval without a unit may be in hours if it is at least this. */
    private static final double HOURS_PER_WEEK = 168;

    private final ColumnView view;
    private final Table table;
    private final NumberReader numbers;
    private final DateReader dates;
    /** The role of the column that gives the time of each row. */
    private final String timeRole;

    /** A cache of the times by their cells, since they repeat. */
    private final Map<List<String>, Optional<Double>> known = new HashMap<>();

    /** A cache of the days in each schedule and unit. */
    private final Map<String, Optional<BigDecimal>> schedules = new HashMap<>();

    TimeColumns(ColumnView view, DateReader.DateOrder order) {
        this.view = view;
        dates = new DateReader(order, view.findings());
        table = view.table();
        numbers = view.numbers();
        timeRole = Stream.of(DATE, DAY, SAMPLED).filter(table::has).findFirst().orElse(START);
        if (table.has(DAY) && table.has(DATE)) {
            view.findings()
                    .ask(
                            QuestionSubject.role(table, table.column(DAY)),
                            table.name() + ": both " + table.heading(DAY) + " and " + table.heading(DATE)
                                    + " give the time. Set one aside, as with "
                                    + ColumnView.ignoreOption(table.column(DAY))
                                    + ".",
                            Roles.IGNORE);
        }
    }

    /**
     * Returns this reader, or refuses the table if the values have no time. A dose's start is not a measurement's time.
     */
    TimeColumns required(boolean ofMeasurement) {
        if (!table.has(timeRole) || (ofMeasurement && timeRole.equals(START) && !view.isBesideVisits())) {
            throw MissingColumn.refusal(List.of(view.wholeTable()), DAY, "'day' or 'date'", view.findings());
        }
        return this;
    }

    /** Returns the columns that hold any time. */
    Stream<Field> filled() {
        return table.fields().stream()
                .filter(field -> TIMES.contains(field.role())
                        && table.rows().stream()
                                .anyMatch(row -> !field.cell(row).isMissing()));
    }

    Optional<Double> ofMeasurement(Row row) {
        return timeUnderEither(row, SAMPLED, timeRole);
    }

    Optional<Double> ofDose(Row row) {
        return timeUnderEither(row, timeRole, START);
    }

    /** Returns the time of a row if it has one. A missing time is not an error here. */
    Optional<Double> known(Row row) {
        return time(row, table.cell(row, timeRole).isMissing() ? START : timeRole);
    }

    /** Returns the time under the first role, or under the second if that cell is empty. It is an error if both are. */
    private Optional<Double> timeUnderEither(Row row, String first, String second) {
        String role = table.cell(row, first).isMissing() ? second : first;
        if (table.cell(row, role).isMissing()) {
            view.findings()
                    .error(table.place(row) + ": the time under " + table.heading(table.has(first) ? first : second)
                            + " is missing. Fill it in.");
        }
        return time(row, role);
    }

    /**
     * Returns the time in a cell. Returns empty if the cell is missing, or if it cannot be read, in which case a
     * question is recorded.
     */
    Optional<Double> time(Row row, String role) {
        if (table.cell(row, role).isMissing()) {
            return Optional.empty();
        }
        List<String> cells = List.of(
                role, table.cell(row, role).text(), table.cell(row, TIME_UNIT).text());
        return known.computeIfAbsent(cells, unused -> read(row, role));
    }

    private Optional<Double> read(Row row, String role) {
        if (table.unit(role).equals(DATES)) {
            return dates.read(table, row, role).map(date -> (double) date.toEpochDay());
        }
        Optional<Double> time = view.withUnit(row, table.cell(row, role), TIME_UNIT, unit -> false)
                .flatMap(cell -> days(row, role, cell))
                .map(MeasuredValue::rounded)
                .map(day -> table.unit(role).equals(STUDY_DAYS) && day > 0 ? day - 1 : day);
        if (time.isPresent() && Math.abs(time.get()) > LATEST_DAY) {
            return numbers.reject(
                    row,
                    role,
                    "is more than 100 years from day 0. If the column holds dates, head it 'date'; otherwise check its unit");
        }
        return time;
    }

    private Optional<BigDecimal> days(Row row, String role, Cell cell) {
        Optional<BigDecimal> label = cell.isUnitlessNumber() ? Optional.empty() : TimeExpressions.visitDay(cell.text());
        if (label.isPresent() || cell.isZero()) {
            return label.or(() -> Optional.of(BigDecimal.ZERO));
        }
        if (DateReader.looksLikeDate(cell.text())) {
            return numbers.reject(
                    row,
                    role,
                    "is a date. If the column holds dates, head it 'date'; give all times as days, or all as dates");
        }
        if (table.unit(role).equals(LABELS)
                || cell.text().equals(Field.OPEN)
                || (cell.text().chars().anyMatch(Character::isLetter) && !cell.isUnitlessNumber())) {
            return numbers.reject(
                    row,
                    role,
                    "does not say when that was. Write the time since the first dose, like 'Month 6' or 'Day 90', or give a 'day' or 'date' column");
        }
        return unit(role).flatMap(unit -> numbers.plainNumber(row, role).map(unit::multiply));
    }

    /** Returns the days in a column's unit. */
    private Optional<BigDecimal> unit(String role) {
        Field field = table.column(role);
        Optional<BigDecimal> days =
                schedules.computeIfAbsent("in " + field.unit(), unused -> TimeExpressions.daysOfTime(field.unit()));
        if (days.isEmpty()) {
            view.findings()
                    .ask(
                            QuestionSubject.unit(table, field),
                            table.name() + ": the unit of " + field.heading()
                                    + " is unknown. Write days, weeks, months or years in its brackets"
                                    + (field.hasRole(DAY) ? ", or give --time-unit." : "."));
        }
        return days;
    }

    /**
     * Returns the first time without a row's dose. An end that is given as a date or in days is the last day with the
     * dose; one in weeks or months is a point in time.
     */
    Optional<Double> end(Row row) {
        Optional<Double> end = time(row, END);
        if (end.isEmpty()) {
            return end;
        }
        boolean inclusive = endsOnWholeDay(row);
        view.findings()
                .note(table.name() + ": a dose holds " + (inclusive ? "through the day" : "until the time") + " under "
                        + table.heading(END) + ", and is 0 after that.");
        return inclusive ? Optional.of(end.get() + 1) : end;
    }

    private boolean endsOnWholeDay(Row row) {
        Cell cell = view.withUnit(row, table.cell(row, END), TIME_UNIT, unit -> false)
                .orElseThrow();
        if (table.unit(END).equals(DATES)) {
            return true;
        }
        if (cell.isUnitlessNumber()) {
            return TimeExpressions.daysOfTime(table.unit(END))
                    .filter(days -> days.doubleValue() == 1)
                    .isPresent();
        }
        return cell.text().matches("(?i)(d|days?)\\W*\\d+|\\d+\\W*(d|days?)");
    }

    /** Returns the first time without a row's dose, from its end or else from its start and its duration. */
    Optional<Double> until(Row row, double from) {
        return end(row).or(() -> length(row, DURATION, DURATION_UNIT).map(days -> from + days));
    }

    boolean hasInterval(Row row) {
        return !view.events().withoutPlaceholder(table.cell(row, INTERVAL)).isMissing()
                || !view.events().withoutPlaceholder(table.cell(row, FREQUENCY)).isMissing();
    }

    /** Returns the days between a row's injections, which its interval and its frequency must agree on. */
    Optional<Double> interval(Row row) {
        Optional<Double> interval = length(
                row, INTERVAL, table.has(INTERVAL_UNIT) || !TableLayout.EVENTS.isOf(table) ? INTERVAL_UNIT : TIME_UNIT);
        boolean frequencyIsUnknown =
                interval.isPresent() && table.cell(row, FREQUENCY).text().equals(Field.OPEN);
        Optional<Double> frequency = frequencyIsUnknown ? Optional.empty() : length(row, FREQUENCY, INTERVAL_UNIT);
        if (interval.isPresent() && frequency.isPresent() && !interval.equals(frequency)) {
            return numbers.reject(
                    row,
                    FREQUENCY,
                    "is not the interval under " + table.heading(INTERVAL) + ". Correct one of the two");
        }
        return interval.or(() -> frequency);
    }

    /** Returns a row's interval, frequency or duration as a number of days. */
    private Optional<Double> length(Row row, String role, String unitRole) {
        Cell cell = view.events().withoutPlaceholder(table.cell(row, role));
        if (cell.isMissing()) {
            return Optional.empty();
        }
        return view.withUnit(row, cell, unitRole, unit -> false).flatMap(withUnit -> parseLength(row, role, withUnit));
    }

    private Optional<Double> parseLength(Row row, String role, Cell cell) {
        if (cell.isUnitlessNumber() && !role.equals(FREQUENCY)) {
            return numbers.plainNumber(row, role).flatMap(value -> unitlessLength(row, role, value));
        }
        String text = cell.isUnitlessNumber() ? cell.text() + " " + table.unit(role) : cell.text();
        Optional<BigDecimal> days = schedules.computeIfAbsent(text, TimeExpressions::scheduleDays);
        if (days.isEmpty()) {
            return numbers.reject(
                    row,
                    role,
                    "can be read in no way, or in two. Write it like 'weekly', 'every 2 weeks', 'twice a week' or '10 days'");
        }
        return days.map(BigDecimal::doubleValue);
    }

    /**
     * Converts a length of time whose cell has no unit. If the column has none either, days are assumed, but the user
     * is asked about any duration, and about an interval that could be in weeks or in hours.
     */
    private Optional<Double> unitlessLength(Row row, String role, BigDecimal value) {
        double number = value.doubleValue();
        if (number <= 0) {
            return numbers.reject(row, role, "must be above 0. To stop the treatment, give a dose of 0");
        }
        if (!table.unit(role).isEmpty()) {
            return unit(role).map(unit -> MeasuredValue.rounded(value.multiply(unit)));
        }
        if (role.equals(DURATION)
                || number >= HOURS_PER_WEEK
                || (number <= MAX_INTERVAL_IN_WEEKS && MeasuredValue.isCount(number))) {
            Field field = table.column(role);
            String likeliest = number >= HOURS_PER_WEEK && role.equals(INTERVAL) ? "hours" : "weeks";
            String remedy = field.header().key().equals("ii")
                    ? "Give the unit of the time and of this interval, as with --time-unit " + likeliest
                    : "Head the column '" + role + " (weeks)' or '" + role + " (days)'";
            view.findings()
                    .ask(
                            QuestionSubject.unit(table, field),
                            table.cellMessage(row, role, "could count days or " + likeliest + ". " + remedy),
                            likeliest);
            return Optional.empty();
        }
        view.findings().note(table.name() + ": " + table.heading(role) + " is in days.");
        return Optional.of(MeasuredValue.rounded(value));
    }
}
