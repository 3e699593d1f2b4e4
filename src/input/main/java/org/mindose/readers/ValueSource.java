package org.mindose.readers;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.mindose.cells.QuestionSubject;
import org.mindose.cells.Row;
import org.mindose.cells.Table;
import org.mindose.cohort.SourceRow;
import org.mindose.roles.ColumnView;
import org.mindose.roles.Roles;

/** Where a value came from: a row, and the view of the column that holds the value. */
record ValueSource(ColumnView view, Row row) {
    Table table() {
        return view.table();
    }

    String place() {
        return table().place(row);
    }

    /**
     * Asks for the unit of the column's doses. A column of several quantities has no single unit, so there the question
     * is about the cell.
     */
    void askUnit(String message, String likeliest) {
        if (view.valueField().hasRole(Roles.VALUE)) {
            view.findings()
                    .ask(
                            table(),
                            row,
                            view.valueField(),
                            "needs its unit, as in '90 µg every 2 weeks', since " + message.replaceFirst("\\. .*", ""));
        } else {
            view.findings().ask(QuestionSubject.unit(table(), view.valueField()), place() + ": " + message, likeliest);
        }
    }

    /** Returns the message for a row that contradicts this one. */
    String conflictMessage(ValueSource later, String column, Object value, Object laterValue) {
        return later.place() + ": " + column + " is " + laterValue + ", but " + table().line(row) + " gives " + value
                + " for the same day. Keep one of the two";
    }

    /** Returns the row's cells under the given roles, beside what was read from them, for check.html. */
    SourceRow sourceRow(double day, String read, List<String> roles) {
        String written = table().fields().stream()
                .filter(field ->
                        roles.contains(field.role()) && !field.rawCell(row).isMissing())
                .sorted(Comparator.comparingInt(field -> field.header().column()))
                .map(field -> field.header().name() + ": " + field.rawCell(row).text())
                .collect(Collectors.joining(" · "));
        return new SourceRow(day, table().line(row), written, read);
    }
}
