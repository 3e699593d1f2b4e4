package org.mindose.cells;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads dates: ISO, day first, month first, with month names, or a spreadsheet's day numbers. One order of day and
 * month holds for all of the input.
 */
public final class DateReader {
    /** Whether the day or the month comes first in a numeric date. {@code AUTO} means that this is not decided. */
    public enum DateOrder {
        AUTO,
        DMY,
        MDY
    }

    /** Matches what may follow a date: a dot, the Russian or Polish abbreviation of "year", and a time of day. */
    private static final String TIME = "(?:\\.| ?[гr]\\.)?(?:[T ,]+\\d{1,2}[:h]\\d{2}.*|T\\d{2})?";

    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})[-/.年년] ?(\\d{1,2})[-/.月월] ?(\\d{1,2})[日일]?" + TIME);
    private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d{2})(\\d{2})(\\d{2})");
    private static final Pattern YEAR_LAST =
            Pattern.compile("(\\d{1,2})(?:[-/ ]|\\. ?)(\\d{1,2})(?:[-/ ]|\\. ?)(\\d{4}|\\d{2})" + TIME);
    private static final Pattern DAY_NAME = Pattern.compile(
            "(\\d{1,2})(?:st|nd|rd|th|er)?[-/. ]*(?:de )?(\\p{L}{3,})[-/., ]*(?:de )?(\\d{4}|\\d{2})" + TIME);
    private static final Pattern NAME_DAY =
            Pattern.compile("(\\p{L}{3,})[-/. ]*(\\d{1,2})(?:st|nd|rd|th)?[-/., ]+(\\d{4}|\\d{2})" + TIME);
    /** Matches a spreadsheet's day number, from 20000 (in 1954) to 79999 (in 2119). */
    private static final Pattern DAY_NUMBER = Pattern.compile("([2-7]\\d{4})(?:[.,]\\d+)?");

    private static final int MONTHS = 12;

    private final Findings findings;
    private final DateOrder order;

    public DateReader(DateOrder order, Findings findings) {
        this.order = order;
        this.findings = findings;
    }

    /**
     * Decides the order of day and month from the dates in the columns with the given roles, unless the user has given
     * it. Returns {@code AUTO} if no date needs an order, or if no date shows it.
     */
    public static DateOrder order(List<Table> tables, String[] roles, DateOrder given, Findings findings) {
        // For each order, the place of the first date that shows it; under AUTO, that of the first ambiguous date.
        Map<DateOrder, String> evidence = new EnumMap<>(DateOrder.class);
        IntSummaryStatistics typedDays = new IntSummaryStatistics();
        for (Table table : tables) {
            for (Field field : table.fieldsWithRole(roles)) {
                collectEvidence(table, field, evidence, typedDays);
            }
        }
        if (evidence.isEmpty()) {
            return given;
        }
        if (typedDays.getCount() > 0 && typedDays.getMax() <= MONTHS && !evidence.containsKey(DateOrder.AUTO)) {
            findings.error(
                    evidence.values().iterator().next()
                            + " is text, while every date that could be read both ways is a spreadsheet date."
                            + " The spreadsheet has probably swapped their days and months. Check them, and write all dates as YYYY-MM-DD.");
        }
        DateOrder order = given != DateOrder.AUTO ? given : inferOrder(evidence, findings);
        findings.note("Dates have the " + (order == DateOrder.MDY ? "month" : "day") + " first.");
        return order;
    }

    /**
     * Records the orders that a column's dates show, and the day of the month of each date that a workbook stored as
     * one.
     */
    private static void collectEvidence(
            Table table, Field field, Map<DateOrder, String> evidence, IntSummaryStatistics typedDays) {
        Set<Cell> seen = new HashSet<>();
        for (Row row : table.rows()) {
            Cell cell = field.cell(row);
            if (!seen.add(cell)) {
                continue;
            }
            Matcher date = YEAR_LAST.matcher(cell.text());
            if (date.matches()) {
                int first = number(date, 1);
                int second = number(date, 2);
                if (first != second && Math.min(first, second) <= MONTHS) {
                    evidence.putIfAbsent(
                            orderShown(first, second), table.place(row) + ": " + Findings.quote(cell.text()));
                }
            }
            Matcher iso = YEAR_FIRST.matcher(cell.text());
            if (cell.storedAsNumberOrDate() && iso.matches()) {
                typedDays.accept(number(iso, 3));
            }
        }
    }

    private static DateOrder orderShown(int first, int second) {
        if (first > MONTHS) {
            return DateOrder.DMY;
        }
        return second > MONTHS ? DateOrder.MDY : DateOrder.AUTO;
    }

    /** Returns the order that the dates show. Contradicting dates are an error, and only ambiguous ones a question. */
    private static DateOrder inferOrder(Map<DateOrder, String> evidence, Findings findings) {
        if (evidence.containsKey(DateOrder.DMY) && evidence.containsKey(DateOrder.MDY)) {
            findings.error(evidence.get(DateOrder.DMY) + " has the day first, but " + evidence.get(DateOrder.MDY)
                    + " has the month first. Write all dates in one order, best as YYYY-MM-DD.");
        } else if (evidence.keySet().equals(Set.of(DateOrder.AUTO))) {
            findings.ask(
                    QuestionSubject.setting("date_order"),
                    evidence.get(DateOrder.AUTO)
                            + " could have the day or the month first, and no other date tells. Say which with --date-order dmy or --date-order mdy.",
                    "dmy");
        }
        return Collections.max(evidence.keySet());
    }

    /** Says whether text is written like a date, and not like a number. */
    public static boolean looksLikeDate(String text) {
        return Stream.of(YEAR_FIRST, YEAR_LAST, DAY_NAME, NAME_DAY)
                .anyMatch(pattern -> pattern.matcher(text).matches());
    }

    /** Says whether a text is a date, also if it is written as a spreadsheet's day number or as YYYYMMDD. */
    public static boolean couldBeDate(String text) {
        return looksLikeDate(text)
                || DAY_NUMBER.matcher(text).matches()
                || COMPACT.matcher(text).matches();
    }

    /** Returns a cell's date. If the cell is not a date, records a question about it and returns empty. */
    public Optional<LocalDate> read(Table table, Row row, String column) {
        String text = table.cell(row, column).text();
        try {
            LocalDate date = parse(text, table.format().epoch());
            if (date.getYear() >= 1900 && date.getYear() <= 2100) {
                return Optional.of(date);
            }
            throw new DateTimeException("the year is not between 1900 and 2100");
        } catch (DateTimeException e) {
            findings.ask(
                    table, row, table.column(column), "is not a date (" + e.getMessage() + "). Write it as YYYY-MM-DD");
            return Optional.empty();
        }
    }

    private LocalDate parse(String text, LocalDate epoch) {
        for (Pattern pattern : List.of(YEAR_FIRST, COMPACT, YEAR_LAST, DAY_NAME, NAME_DAY, DAY_NUMBER)) {
            Matcher date = pattern.matcher(text);
            if (!date.matches()) {
                continue;
            }
            if (pattern.equals(DAY_NUMBER)) {
                findings.note("Numbers in the date column are a spreadsheet's day numbers.");
                return epoch.plusDays(number(date, 1));
            }
            if (pattern.equals(YEAR_FIRST) || pattern.equals(COMPACT)) {
                return LocalDate.of(number(date, 1), number(date, 2), number(date, 3));
            }
            boolean monthFirst = pattern.equals(NAME_DAY) || (pattern.equals(YEAR_LAST) && order == DateOrder.MDY);
            return LocalDate.of(
                    year(date.group(3)), month(date.group(monthFirst ? 1 : 2)), number(date, monthFirst ? 2 : 1));
        }
        throw new DateTimeException("its form is unknown");
    }

    private int year(String digits) {
        int year = Integer.parseInt(digits);
        if (digits.length() > 2) {
            return year;
        }
        findings.note("A year of two digits comes last in its date, and lies between 1970 and 2069.");
        return year + (year < 70 ? 2000 : 1900);
    }

    private static int month(String text) {
        return Integer.parseInt(
                Character.isDigit(text.charAt(0))
                        ? text
                        : Lexicon.meaning("month", text)
                                .orElseThrow(() -> new DateTimeException("its month is unknown")));
    }

    private static int number(Matcher date, int group) {
        return Integer.parseInt(date.group(group));
    }
}
