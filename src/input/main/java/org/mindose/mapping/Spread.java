package org.mindose.mapping;

import static org.mindose.roles.Roles.DATE;
import static org.mindose.roles.Roles.DAY;
import static org.mindose.roles.Roles.DVID;
import static org.mindose.roles.Roles.EXCLUDE;
import static org.mindose.roles.Roles.PATIENT;
import static org.mindose.roles.Roles.REPLICATE;
import static org.mindose.roles.Roles.SAMPLED;
import static org.mindose.roles.Roles.TEST;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mindose.cells.Cell;
import org.mindose.cells.Field;
import org.mindose.cells.Row;
import org.mindose.cells.Table;

/** How a column's values are spread over the rows and the patients, which tells much of it in any language. */
record Spread(Table table, Field field) {
    /** A column of codes has at most this many, unless they repeat often. */
    private static final int FEW = 12;

    /** Says whether the cells come from a short list, as free text and the numbers of samples do not. */
    boolean isCoded() {
        long levels = levels(field);
        return levels <= FEW || 4 * levels <= table.filled(field).count();
    }

    /** Says whether patients have a value in common, as they do not with a name. */
    boolean isShared() {
        return levels(field) < Math.max(2, patients());
    }

    /** Says whether a patient has a value on several rows. */
    boolean repeats() {
        return table.filled(field).count() > patients();
    }

    /** Says whether a patient comes to have a value that their first row does not. */
    boolean changes() {
        return differs(table.rows(), row -> table.cell(row, PATIENT));
    }

    /** Says whether it tells apart two results of one patient, day and test, which would otherwise be averaged. */
    boolean splitsMeasurements(List<Field> values) {
        List<Field> keys = table.all(PATIENT, DAY, DATE, SAMPLED, TEST, DVID, REPLICATE, EXCLUDE);
        List<Row> measured = table.rows().stream()
                .filter(row ->
                        values.stream().anyMatch(value -> !value.written(row).isMissing()))
                .toList();
        return differs(
                measured, row -> keys.stream().map(key -> key.written(row)).toList());
    }

    /** Says whether this is the first column to cut the rows into blocks, and no other cuts those into smaller ones. */
    boolean namesPatients() {
        List<Field> grouping = table.all("").stream()
                .filter(other -> table.filled(other).count() == table.rows().size()
                        && 2 * levels(other) <= table.rows().size())
                .toList();
        long blocks = IntStream.range(0, table.rows().size())
                .filter(i -> i == 0
                        || !field.written(table.rows().get(i))
                                .equals(field.written(table.rows().get(i - 1))))
                .count();
        return grouping.indexOf(field) == 0
                && blocks == levels(field)
                && blocks > 1
                && grouping.stream()
                        .noneMatch(other -> levels(other) > blocks && !differs(table.rows(), other::written));
    }

    /** Says whether a filled cell differs from the first of its group. */
    private boolean differs(List<Row> rows, Function<Row, Object> group) {
        Map<Object, String> first = new HashMap<>();
        return rows.stream().anyMatch(row -> {
            Cell cell = field.written(row);
            return !first.computeIfAbsent(group.apply(row), unused -> cell.text())
                            .equalsIgnoreCase(cell.text())
                    && !cell.isMissing();
        });
    }

    /** Says whether a patient has several values. */
    boolean varies() {
        return differs(filledRows(), row -> table.cell(row, PATIENT));
    }

    private List<Row> filledRows() {
        return table.rows().stream()
                .filter(row -> !field.written(row).isMissing())
                .toList();
    }

    private long levels(Field column) {
        return table.filled(column).distinct().count();
    }

    private long patients() {
        return filledRows().stream()
                .map(row -> table.cell(row, PATIENT))
                .distinct()
                .count();
    }
}
