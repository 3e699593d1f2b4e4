package org.mindose.layout;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.mindose.table.Cell;
import org.mindose.table.Findings;
import org.mindose.table.Header;
import org.mindose.table.Table;

/** A column of frequencies, such as Q2W, which becomes the column of intervals. */
final class Frequencies {
    private Frequencies() {}

    static Table apply(Table table, Findings findings) {
        Header heading = table.columns().get(Headings.FREQUENCY);
        if (heading == null) {
            return table;
        }
        Map<String, Header> columns = new LinkedHashMap<>(table.columns());
        columns.putIfAbsent(Headings.INTERVAL, heading.withUnit(""));
        Map<Cell, Optional<BigDecimal>> days = new HashMap<>();
        table.filled(Headings.FREQUENCY)
                .forEach(cell -> days.computeIfAbsent(
                        cell, unused -> Spelling.schedule(spelled(cell, heading).text())));
        boolean weekly = days.values().stream()
                .allMatch(one ->
                        one.filter(value -> value.compareTo(Spelling.WEEK) == 0).isPresent());
        return table.unfold(columns, (row, cells) -> {
            Cell given = table.cell(row, Headings.FREQUENCY);
            Cell dose = table.cell(row, Headings.DOSE);
            Cell interval = table.cell(row, Headings.INTERVAL);
            Optional<BigDecimal> own = days.getOrDefault(given, Optional.empty());
            if (given.isMissing() || dose.isZero() || Answers.isStop(dose)) {
                cells.put(
                        Headings.INTERVAL,
                        weekly && interval.isMissing() && !dose.isMissing() ? Cell.of("weekly") : interval);
            } else if (Answers.isStop(given) && dose.isMissing()) {
                cells.put(Headings.DOSE, given);
            } else if (own.isEmpty() && !Answers.isOnce(given) && interval.isMissing()) {
                findings.fault(
                        table.fault(
                                row,
                                Headings.FREQUENCY,
                                "is no frequency that can be read in one way only. Write it like 'weekly', 'every 2 weeks' or 'twice a week'"));
            } else if (interval.isMissing()) {
                cells.put(Headings.INTERVAL, spelled(given, heading));
            } else if (own.isPresent() && !agrees(interval, table.unit(Headings.INTERVAL), own.get())) {
                findings.fault(table.fault(
                        row,
                        Headings.FREQUENCY,
                        "is not the interval under " + table.heading(Headings.INTERVAL) + ". Correct one of the two"));
            }
            return Stream.of(cells);
        });
    }

    /** A bare number could count days, weeks, or injections a week, unless the heading says which. */
    private static Cell spelled(Cell cell, Header heading) {
        return UnitColumns.joined(cell, heading.unit());
    }

    private static boolean agrees(Cell interval, String unit, BigDecimal days) {
        return Spelling.schedule(UnitColumns.joined(interval, unit.isEmpty() ? "days" : unit)
                        .text())
                .filter(other -> other.compareTo(days) == 0)
                .isPresent();
    }
}
