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
import org.mindose.cells.Cell;
import org.mindose.cells.Field;
import org.mindose.cells.Row;
import org.mindose.cells.Table;

/** Describes how a column's values vary over the rows and the patients, which helps to recognise it in any language. */
record Spread(Table table, Field field) {
    /** A column with at most this many distinct values is categorical. */
    private static final int FEW = 12;

    /** A column with more distinct values is categorical if they occur at least this often on average. */
    private static final int MIN_MEAN_COUNT = 4;

    /** Says whether the column is categorical, unlike free text or sample numbers. */
    boolean isCoded() {
        long levels = levels(field);
        return levels <= FEW || MIN_MEAN_COUNT * levels <= table.filled(field).count();
    }

    /** Says whether the column has one distinct value, or fewer than it has patients, unlike a column of names. */
    boolean isShared() {
        return levels(field) < Math.max(2, patients());
    }

    /** Says whether a patient has a value on several rows. */
    boolean repeats() {
        return table.filled(field).count() > patients();
    }

    /** Says whether any patient has a later value that differs from the cell in their first row. */
    boolean changes() {
        return differs(table.rows(), row -> table.cell(row, PATIENT));
    }

    /**
     * Says whether the column distinguishes two results of one patient, day and test, which would otherwise be
     * averaged.
     */
    boolean splitsMeasurements(List<Field> values) {
        List<Field> keys = table.all(PATIENT, DAY, DATE, SAMPLED, TEST, DVID, REPLICATE, EXCLUDE);
        List<Row> measured = table.rows().stream()
                .filter(row ->
                        values.stream().anyMatch(value -> !value.written(row).isMissing()))
                .toList();
        return differs(
                measured, row -> keys.stream().map(key -> key.written(row)).toList());
    }

    /**
     * Says whether the column looks like patient ids: it is the first unread column that groups the rows, each of its
     * values forms one block of rows, and no other column subdivides those blocks.
     */
    boolean namesPatients() {
        List<Field> grouping = table.all("").stream()
                .filter(other -> table.filled(other).count() == table.rows().size()
                        && 2 * levels(other) <= table.rows().size())
                .toList();
        long blocks = countBlocks();
        return grouping.indexOf(field) == 0
                && blocks == levels(field)
                && blocks > 1
                && grouping.stream()
                        .noneMatch(other -> levels(other) > blocks && !differs(table.rows(), other::written));
    }

    /** Counts the runs of consecutive rows that have the same cell. */
    private long countBlocks() {
        List<Row> rows = table.rows();
        long blocks = 0;
        for (int i = 0; i < rows.size(); i++) {
            if (i == 0 || !field.written(rows.get(i)).equals(field.written(rows.get(i - 1)))) {
                blocks++;
            }
        }
        return blocks;
    }

    /** Says whether a filled cell differs from the first of its group. */
    private boolean differs(List<Row> rows, Function<Row, Object> group) {
        Map<Object, String> first = new HashMap<>();
        for (Row row : rows) {
            Cell cell = field.written(row);
            String firstText = first.computeIfAbsent(group.apply(row), unused -> cell.text());
            if (!cell.isMissing() && !firstText.equalsIgnoreCase(cell.text())) {
                return true;
            }
        }
        return false;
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
