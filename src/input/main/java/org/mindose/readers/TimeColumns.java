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
import org.mindose.cells.Row;
import org.mindose.cells.Subject;
import org.mindose.cells.Table;
import org.mindose.mapping.MissingColumn;
import org.mindose.roles.Layout;
import org.mindose.roles.Roles;
import org.mindose.roles.Spelling;
import org.mindose.roles.View;

/** Reads the times of a column's values as days, or as days since 1970 where they are dates, and its lengths of time. */
final class TimeColumns {
    /** A century. */
    static final double LATEST_DAY = 36_525;

    private final View view;
    private final Table table;
    private final NumberReader numbers;
    private final DateReader dates;
    /** The role of the column that gives each row's own time. */
    private final String clock;

    /** Times and schedules repeat, and each is read once. */
    private final Map<List<String>, Optional<Double>> known = new HashMap<>();

    private final Map<String, Optional<BigDecimal>> schedules = new HashMap<>();

    TimeColumns(View view, DateReader.Order order) {
        this.view = view;
        dates = new DateReader(order, view.findings());
        table = view.table();
        numbers = view.numbers();
        clock = Stream.of(DATE, DAY, SAMPLED).filter(table::has).findFirst().orElse(START);
        if (table.has(DAY) && table.has(DATE)) {
            view.findings()
                    .ask(
                            Subject.role(table, table.column(DAY)),
                            table.name() + ": both " + table.heading(DAY) + " and " + table.heading(DATE)
                                    + " give the time. Set one aside, as with " + View.setAside(table.column(DAY))
                                    + ".",
                            Roles.IGNORE);
        }
    }

    /** Returns this, or refuses a column of values without a time. */
    TimeColumns required(boolean ofMeasurement) {
        if (!table.has(clock) || (ofMeasurement && clock.equals(START) && !view.isBesideVisits())) {
            throw MissingColumn.refusal(List.of(view.whole()), DAY, "'day' or 'date'", view.findings());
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
        return either(row, SAMPLED, clock);
    }

    Optional<Double> ofDose(Row row) {
        return either(row, clock, START);
    }

    /** Returns a row's own time, which it need not have. */
    Optional<Double> known(Row row) {
        return time(row, table.cell(row, clock).isMissing() ? START : clock);
    }

    /** Returns the time in one column, or in another where that is empty. */
    private Optional<Double> either(Row row, String first, String second) {
        String role = table.cell(row, first).isMissing() ? second : first;
        if (table.cell(row, role).isMissing()) {
            view.findings()
                    .fault(table.place(row) + ": the time under " + table.heading(table.has(first) ? first : second)
                            + " is missing. Fill it in.");
        }
        return time(row, role);
    }

    /** Returns the time in a cell; nothing if it is missing, or faulty and recorded as such. */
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
        return view.inUnit(row, table.cell(row, role), TIME_UNIT, unit -> false)
                .flatMap(cell -> days(row, role, cell))
                .map(Reading::exact)
                .map(day -> table.unit(role).equals(STUDY_DAYS) && day > 0 ? day - 1 : day)
                .flatMap(
                        day -> Math.abs(day) <= LATEST_DAY
                                ? Optional.of(day)
                                : numbers.fault(
                                        row,
                                        role,
                                        "is more than 100 years from day 0. If the column holds dates, head it 'date'; otherwise check its unit"));
    }

    private Optional<BigDecimal> days(Row row, String role, Cell cell) {
        Optional<BigDecimal> label = cell.isBare() ? Optional.empty() : Spelling.visit(cell.text());
        if (label.isPresent() || cell.isZero()) {
            return label.or(() -> Optional.of(BigDecimal.ZERO));
        }
        if (DateReader.looksLikeDate(cell.text())) {
            return numbers.fault(
                    row,
                    role,
                    "is a date. If the column holds dates, head it 'date'; give all times as days, or all as dates");
        }
        if (table.unit(role).equals(LABELS)
                || cell.text().equals(Field.OPEN)
                || (cell.text().chars().anyMatch(Character::isLetter) && !cell.isBare())) {
            return numbers.fault(
                    row,
                    role,
                    "does not say when that was. Write the time since the first dose, like 'Month 6' or 'Day 90', or give a 'day' or 'date' column");
        }
        return unit(role).flatMap(unit -> numbers.plain(row, role).map(unit::multiply));
    }

    /** Returns the days in a column's unit. */
    private Optional<BigDecimal> unit(String role) {
        Field field = table.column(role);
        Optional<BigDecimal> days =
                schedules.computeIfAbsent("in " + field.unit(), unused -> Spelling.daysOfTime(field.unit()));
        if (days.isEmpty()) {
            view.findings()
                    .ask(
                            Subject.unit(table, field),
                            table.name() + ": the unit of " + field.heading()
                                    + " is unknown. Write days, weeks, months or years in its brackets"
                                    + (field.is(DAY) ? ", or give --time-unit." : "."));
        }
        return days;
    }

    /** Returns the first moment without a row's dose. An end given as a date or in days is the last day with it. */
    Optional<Double> end(Row row) {
        return time(row, END).map(time -> {
            String text = view.inUnit(row, table.cell(row, END), TIME_UNIT, unit -> false)
                    .orElseThrow()
                    .text();
            boolean inclusive = table.unit(END).equals(DATES)
                    || (Cell.of(text).isBare()
                            ? Spelling.daysOfTime(table.unit(END))
                                    .filter(days -> days.doubleValue() == 1)
                                    .isPresent()
                            : text.matches("(?i)(d|days?)\\W*\\d+|\\d+\\W*(d|days?)"));
            view.findings()
                    .assume(table.name() + ": a dose holds " + (inclusive ? "through the day" : "until the time")
                            + " under " + table.heading(END) + ", and is 0 after that.");
            return inclusive ? time + 1 : time;
        });
    }

    /** Returns the end of a dose that starts at a time, or else where its duration leads. */
    Optional<Double> until(Row row, double from) {
        return end(row).or(() -> length(row, DURATION, DURATION_UNIT).map(days -> from + days));
    }

    boolean hasInterval(Row row) {
        return !view.events().orEmpty(table.cell(row, INTERVAL)).isMissing()
                || !view.events().orEmpty(table.cell(row, FREQUENCY)).isMissing();
    }

    /** Returns the days between a row's injections, which its interval and its frequency must agree on. */
    Optional<Double> interval(Row row) {
        Optional<Double> interval = length(
                row, INTERVAL, table.has(INTERVAL_UNIT) || !Layout.EVENTS.isOf(table) ? INTERVAL_UNIT : TIME_UNIT);
        boolean passed =
                interval.isPresent() && table.cell(row, FREQUENCY).text().equals(Field.OPEN);
        Optional<Double> frequency = passed ? Optional.empty() : length(row, FREQUENCY, INTERVAL_UNIT);
        return interval.isPresent() && frequency.isPresent() && !interval.equals(frequency)
                ? numbers.fault(
                        row,
                        FREQUENCY,
                        "is not the interval under " + table.heading(INTERVAL) + ". Correct one of the two")
                : interval.or(() -> frequency);
    }

    /** Returns a length of time in days. */
    private Optional<Double> length(Row row, String role, String unitRole) {
        return Optional.of(view.events().orEmpty(table.cell(row, role)))
                .filter(cell -> !cell.isMissing())
                .flatMap(cell -> view.inUnit(row, cell, unitRole, unit -> false))
                .flatMap(cell -> {
                    if (cell.isBare() && !role.equals(FREQUENCY)) {
                        return numbers.plain(row, role).flatMap(value -> bareLength(row, role, value));
                    }
                    String text = cell.isBare() ? cell.text() + " " + table.unit(role) : cell.text();
                    Optional<BigDecimal> days = schedules.computeIfAbsent(text, Spelling::schedule);
                    return days.map(BigDecimal::doubleValue)
                            .or(
                                    () -> numbers.fault(
                                            row,
                                            role,
                                            "can be read in no way, or in two. Write it like 'weekly', 'every 2 weeks', 'twice a week' or '10 days'"));
                });
    }

    /** Interferon is given every 1 to 4 weeks, or every 168 to 672 hours, so those numbers need a unit. */
    private Optional<Double> bareLength(Row row, String role, BigDecimal value) {
        double number = value.doubleValue();
        if (number <= 0) {
            return numbers.fault(row, role, "must be above 0. To stop the treatment, give a dose of 0");
        }
        if (!table.unit(role).isEmpty()) {
            return unit(role).map(unit -> Reading.exact(value.multiply(unit)));
        }
        if (role.equals(DURATION) || number >= 168 || (number <= 4 && Reading.isCount(number))) {
            Field field = table.column(role);
            String likeliest = number >= 168 && role.equals(INTERVAL) ? "hours" : "weeks";
            String remedy = field.header().key().equals("ii")
                    ? "Give the unit of the time and of this interval, as with --time-unit " + likeliest
                    : "Head the column '" + role + " (weeks)' or '" + role + " (days)'";
            view.findings()
                    .ask(
                            Subject.unit(table, field),
                            table.fault(row, role, "could count days or " + likeliest + ". " + remedy),
                            likeliest);
            return Optional.empty();
        }
        view.findings().assume(table.name() + ": " + table.heading(role) + " is in days.");
        return Optional.of(Reading.exact(value));
    }
}
