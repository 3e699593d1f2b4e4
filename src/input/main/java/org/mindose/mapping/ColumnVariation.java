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
record ColumnVariation(Table table, Field field) {
    /** A column with at most this many distinct values is categorical. */
    private static final int MAX_LEVELS = 12;

    /** A column with more distinct values is categorical if they occur at least this often on average. */
    private static final int MIN_MEAN_COUNT = 4;

    /** Says whether the column is categorical, unlike free text or sample numbers. */
    boolean isCategorical() {
        long levels = levels(field);
        return levels <= MAX_LEVELS
                || MIN_MEAN_COUNT * levels <= table.filledCells(field).count();
    }

    /** Says whether the column has one distinct value, or fewer than it has patients, unlike a column of names. */
    boolean isShared() {
        return levels(field) < Math.max(2, patients());
    }

    /** Says whether a patient has a value on several rows. */
    boolean hasSeveralRowsPerPatient() {
        return table.filledCells(field).count() > patients();
    }

    /** Says whether any patient has a later value that differs from the cell in their first row. */
    boolean differsFromFirstRow() {
        return differsWithinGroup(table.rows(), row -> table.cell(row, PATIENT));
    }

    /**
     * Says whether the column distinguishes two results of one patient, day and test, which would otherwise be
     * averaged.
     */
    boolean splitsMeasurements(List<Field> values) {
        List<Field> keys = table.fieldsWithRole(PATIENT, DAY, DATE, SAMPLED, TEST, DVID, REPLICATE, EXCLUDE);
        List<Row> measured = table.rows().stream()
                .filter(row ->
                        values.stream().anyMatch(value -> !value.rawCell(row).isMissing()))
                .toList();
        return differsWithinGroup(
                measured, row -> keys.stream().map(key -> key.rawCell(row)).toList());
    }

    /**
     * Says whether the column looks like patient ids: it is the first unread column that groups the rows, each of its
     * values forms one block of rows, and no other column subdivides those blocks.
     */
    boolean looksLikePatientIds() {
        List<Field> grouping = table.fieldsWithRole("").stream()
                .filter(other ->
                        table.filledCells(other).count() == table.rows().size()
                                && 2 * levels(other) <= table.rows().size())
                .toList();
        long blocks = countBlocks();
        return grouping.indexOf(field) == 0
                && blocks == levels(field)
                && blocks > 1
                && grouping.stream()
                        .noneMatch(
                                other -> levels(other) > blocks && !differsWithinGroup(table.rows(), other::rawCell));
    }

    /** Counts the runs of consecutive rows that have the same cell. */
    private long countBlocks() {
        List<Row> rows = table.rows();
        long blocks = 0;
        for (int i = 0; i < rows.size(); i++) {
            if (i == 0 || !field.rawCell(rows.get(i)).equals(field.rawCell(rows.get(i - 1)))) {
                blocks++;
            }
        }
        return blocks;
    }

    /** Says whether a filled cell differs from the first of its group. */
    private boolean differsWithinGroup(List<Row> rows, Function<Row, Object> group) {
        Map<Object, String> first = new HashMap<>();
        for (Row row : rows) {
            Cell cell = field.rawCell(row);
            String firstText = first.computeIfAbsent(group.apply(row), unused -> cell.text());
            if (!cell.isMissing() && !firstText.equalsIgnoreCase(cell.text())) {
                return true;
            }
        }
        return false;
    }

    /** Says whether a patient has several values. */
    boolean hasDifferentValuesPerPatient() {
        return differsWithinGroup(filledRows(), row -> table.cell(row, PATIENT));
    }

    private List<Row> filledRows() {
        return table.rows().stream()
                .filter(row -> !field.rawCell(row).isMissing())
                .toList();
    }

    private long levels(Field column) {
        return table.filledCells(column).distinct().count();
    }

    private long patients() {
        return filledRows().stream()
                .map(row -> table.cell(row, PATIENT))
                .distinct()
                .count();
    }
}
