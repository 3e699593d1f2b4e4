package org.mindose.readers;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.mindose.cells.Row;
import org.mindose.cells.Subject;
import org.mindose.cells.Table;
import org.mindose.cohort.SourceRow;
import org.mindose.roles.Roles;
import org.mindose.roles.View;

/** A row of a table, as one of its columns sees it. */
record Source(View view, Row row) {
    Table table() {
        return view.table();
    }

    String place() {
        return table().place(row);
    }

    /** Asks for the unit of the column's doses. A column of several kinds of value has none, so there the cell is asked about. */
    void askUnit(String message, String likeliest) {
        if (view.own().is(Roles.VALUE)) {
            view.findings()
                    .ask(
                            table(),
                            row,
                            view.own(),
                            "needs its unit, as in '90 µg every 2 weeks', since " + message.replaceFirst("\\. .*", ""));
        } else {
            view.findings().ask(Subject.unit(table(), view.own()), place() + ": " + message, likeliest);
        }
    }

    /** Returns the message for a row that contradicts this one. */
    String conflict(Source later, String column, Object own, Object other) {
        return later.place() + ": " + column + " is " + other + ", but " + table().line(row) + " gives " + own
                + " for the same day. Keep one of the two";
    }

    /** Returns the cells that bear on the value, beside what was read from them. */
    SourceRow shown(double day, String read, List<String> roles) {
        String written = table().fields().stream()
                .filter(field ->
                        roles.contains(field.role()) && !field.written(row).isMissing())
                .sorted(Comparator.comparingInt(field -> field.header().column()))
                .map(field -> field.header().name() + ": " + field.written(row).text())
                .collect(Collectors.joining(" · "));
        return new SourceRow(day, table().line(row), written, read);
    }
}
