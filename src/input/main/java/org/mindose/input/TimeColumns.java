package org.mindose.input;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.mindose.layout.Headings;
import org.mindose.layout.Spelling;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;
import org.mindose.table.Cell;
import org.mindose.table.DateReader;
import org.mindose.table.Findings;
import org.mindose.table.Header;
import org.mindose.table.NumberReader;
import org.mindose.table.Row;
import org.mindose.table.Table;

/** Reads one table's times as days, or as days since 1970 where it has dates, and its lengths of time. */
final class TimeColumns {
    /** A century. */
    static final double LATEST_DAY = 36_525;

    static final List<String> ALL = List.of(Headings.DATE, Headings.START, Headings.END, Headings.SAMPLED);

    private static final Pattern OPEN = Pattern.compile(
            "ongoing|continu(ing|es|ed)|current(ly)?|present|open|now|today|todate|still.*|encours|incorso|encurso|lopend|laufend|9999\\d*|\\d*9999");
    private static final Pattern WORDED = Pattern.compile(".*[\\p{L}&&[^eE]].*");

    private final Table table;
    private final NumberReader numbers;
    private final DateReader dates;
    private final Findings findings;
    private final String option;
    private final Map<String, Optional<BigDecimal>> units = new HashMap<>();
    private final Map<String, Boolean> worded = new HashMap<>();

    TimeColumns(Table table, NumberReader numbers, DateReader dates, Hints hints, Findings findings) {
        this.table = table;
        this.numbers = numbers;
        this.dates = dates;
        this.findings = findings;
        option = hints.timeUnit();
        if (table.has(Headings.DAY)
                && table.filled(Headings.DAY).anyMatch(cell -> !isWorded(cell))
                && unit(Headings.DAY).isEmpty()
                && !hasWords(Headings.DAY)) {
            findings.assume(table.name() + ": " + table.heading(Headings.DAY) + " is in days.");
        }
    }

    /** Returns the column that gives each row's own time. */
    String clock() {
        return table.has(Headings.DATE) ? Headings.DATE : Headings.DAY;
    }

    /** Returns the days in a column's unit, if its heading or an option states one. */
    Optional<BigDecimal> unit(String column) {
        Optional<BigDecimal> known = units.get(column);
        if (known == null) {
            known = stated(column);
            units.put(column, known);
        }
        return known;
    }

    private Optional<BigDecimal> stated(String column) {
        boolean isDay = column.equals(Headings.DAY);
        String unit = isDay && !option.isEmpty() ? option : table.unit(column);
        String heading = Header.key(table.heading(column));
        // NONMEM's II is in the unit of its TIME.
        if (heading.equals("ii") || (unit.isEmpty() && ALL.contains(column))) {
            return unit(Headings.DAY);
        }
        if (unit.isEmpty() || unit.equals(Headings.LABELS)) {
            return isDay && heading.equals(Headings.DAY) ? Optional.of(BigDecimal.ONE) : Optional.empty();
        }
        BigDecimal days = Spelling.days(unit.replaceFirst("(?i)^(in|study) | (since|from|after|on) .*", ""))
                .orElseThrow(() -> new Refusal(table.name() + ": the unit of " + table.heading(column)
                        + " is unknown. Write days, weeks, months or years in its brackets"
                        + (isDay ? ", or give --time-unit." : ".")));
        findings.assume(table.name() + ": " + table.heading(column) + " is in "
                + (isInStudyDays()
                        ? "study days, of which day 1 is day 0 here."
                        : days.doubleValue() == 1
                                ? "days."
                                : "units of " + Numbers.format(days.doubleValue(), 6) + " days."));
        return Optional.of(days);
    }

    private boolean isInStudyDays() {
        return table.unit(Headings.DAY).equals(Headings.STUDY_DAYS)
                && !table.heading(Headings.DAY).contains("(");
    }

    /** Returns the time in a cell; nothing if it is missing, or faulty and recorded as such. */
    Optional<Double> time(Row row, String column) {
        Cell cell = table.cell(row, column);
        if (cell.isMissing()) {
            return Optional.empty();
        }
        if (table.has(Headings.DATE) || (!table.has(Headings.DAY) && DateReader.couldBeDate(cell.text()))) {
            return dates.read(table, row, column).map(date -> (double) date.toEpochDay());
        }
        String advice = column.equals(Headings.DAY)
                ? ". If the column holds dates, head it 'date'; otherwise check its unit"
                : ", but " + table.heading(Headings.DAY) + " is not. Give both as days, or both as dates";
        Optional<BigDecimal> label = isWorded(cell) ? Spelling.visit(cell.text()) : Optional.empty();
        if (label.isEmpty() && DateReader.looksLikeDate(cell.text())) {
            return numbers.fault(row, column, "is a date" + advice);
        }
        if (label.isPresent() && !cell.text().matches("[\\d.,]+ days")) {
            findings.assume(table.name()
                    + ": times in words count from day 0, which is also the baseline; a month is 30.4375 days.");
        }
        return label.or(() -> bare(row, column))
                .map(Units::exact)
                .map(day -> isInStudyDays() && day > 0 ? day - 1 : day)
                .flatMap(day -> Math.abs(day) <= LATEST_DAY
                        ? Optional.of(day)
                        : numbers.fault(row, column, "is more than 100 years from day 0" + advice));
    }

    private Optional<BigDecimal> bare(Row row, String column) {
        Cell cell = table.cell(row, column);
        boolean unknown = unit(column).isEmpty()
                && !cell.isZero()
                && (table.unit(column).equals(Headings.LABELS) || hasWords(column));
        if (isWorded(cell) || unknown) {
            return numbers.fault(
                    row,
                    column,
                    "does not say when that was. Write the time since the first dose, like 'Month 6' or 'Day 90', or give a 'day' or 'date' column");
        }
        return numbers.plain(row, column)
                .map(value -> value.multiply(unit(column).orElse(BigDecimal.ONE)));
    }

    /** Returns the first moment without a row's dose. An end given as a date or in days is the last day with it. */
    Optional<Double> end(Row row) {
        Cell cell = table.cell(row, Headings.END);
        if (cell.isMissing() || OPEN.matcher(cell.key()).matches()) {
            return Optional.empty();
        }
        boolean inclusive = !table.has(Headings.DAY)
                || (isWorded(cell)
                        ? cell.key().matches("(d|days?)\\d+|\\d+(d|days?)")
                        : unit(Headings.END).orElse(BigDecimal.ONE).doubleValue() == 1);
        findings.assume(table.name() + ": a dose holds " + (inclusive ? "through the day" : "until the time")
                + " under " + table.heading(Headings.END) + ", and is 0 after that.");
        return time(row, Headings.END).map(time -> inclusive ? time + 1 : time);
    }

    /** Returns the days between injections, or of a duration. */
    Optional<Double> length(Row row, String column) {
        Cell cell = table.cell(row, column);
        if (cell.isMissing()
                || (column.equals(Headings.DURATION) && OPEN.matcher(cell.key()).matches())) {
            return Optional.empty();
        }
        if (isWorded(cell)) {
            return Spelling.schedule(cell.text())
                    .map(BigDecimal::doubleValue)
                    .or(() -> numbers.fault(
                            row, column, "can be read in no way, or in two. Write it like '7 days' or '2 weeks'"));
        }
        return numbers.plain(row, column).flatMap(value -> {
            if (value.signum() <= 0) {
                return numbers.fault(row, column, "must be above 0. To stop the treatment, give a dose of 0");
            }
            if (unit(column).isEmpty()) {
                requirePlainlyDays(column, value.doubleValue(), row);
            }
            return Optional.of(Units.exact(value.multiply(unit(column).orElse(BigDecimal.ONE))));
        });
    }

    /** Interferon is given every 1 to 4 weeks, or every 168 to 672 hours. */
    private void requirePlainlyDays(String column, double value, Row row) {
        boolean isII = Header.key(table.heading(column)).equals("ii");
        if (column.equals(Headings.DURATION) || value == 1 || value == 2 || value == 3 || value == 4 || value >= 168) {
            throw new Refusal(table.fault(
                    row,
                    column,
                    "could count days or " + (value >= 168 ? "hours" : "weeks") + ". "
                            + (isII
                                    ? "Give the unit of the time and of this interval with --time-unit days, --time-unit weeks or --time-unit hours"
                                    : "Head the column '" + column + " (weeks)' or '" + column + " (days)'")));
        }
        findings.assume(table.name() + ": " + table.heading(column) + " is in days.");
    }

    private boolean hasWords(String column) {
        return worded.computeIfAbsent(
                column,
                unused -> table.filled(column)
                        .anyMatch(cell -> isWorded(cell)
                                && Spelling.visit(cell.text())
                                        .filter(day -> day.signum() != 0)
                                        .isPresent()));
    }

    private static boolean isWorded(Cell cell) {
        return WORDED.matcher(cell.text()).matches();
    }
}
