package org.mindose.readers;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.mindose.cells.Row;
import org.mindose.cells.Table;
import org.mindose.cohort.SourceRow;
import org.mindose.roles.View;

/** A row of a table, as one of its columns sees it. */
record Source(View view, Row row) {
    Table table() {
        return view.table();
    }

    String place() {
        return table().place(row);
    }

    /** Records a fault that the unit of the column's values would settle. */
    void askUnit(String message) {
        view.askUnit(view.own(), place() + ": " + message);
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
