package org.mindose.cells;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Names;

/**
 * A sheet whose header has been found, with what is known of its columns.
 *
 * @param layout the label of the conventions that the rows follow, such as "events"; empty if it is not yet known
 * @param rows the rows of data, without titles, notes and repeated headers
 * @param byRole an index of the columns by their role
 */
public record Table(
        String name,
        Sheet.SheetFormat format,
        String layout,
        List<Field> fields,
        List<Row> rows,
        Map<String, List<Field>> byRole) {
    private static final List<Field> ABSENT = List.of(Field.of(Header.of(-1, ""), ""));

    public Table(String name, Sheet.SheetFormat format, String layout, List<Field> fields, List<Row> rows) {
        this(name, format, layout, fields, rows, fields.stream().collect(Collectors.groupingBy(Field::role)));
    }

    /** Returns the first column with a role. */
    public Optional<Field> field(String role) {
        return fieldsWithRole(role).stream().findFirst();
    }

    /** Returns the first column with a role, or else a placeholder whose cells are all empty. */
    public Field column(String role) {
        return byRole.getOrDefault(role, ABSENT).get(0);
    }

    /** Returns the columns that have any of the given roles, in the table's order. */
    public List<Field> fieldsWithRole(String... roles) {
        List<Field> found = List.of();
        for (String role : roles) {
            if (has(role) && !found.isEmpty()) {
                return fields.stream().filter(field -> field.hasRole(roles)).toList();
            }
            found = byRole.getOrDefault(role, found);
        }
        return found;
    }

    public boolean has(String role) {
        return byRole.containsKey(role);
    }

    /**
     * Returns a row's cell under a role, replaced by its meaning if it has one. The cell is empty if the table lacks
     * that column.
     */
    public Cell cell(Row row, String role) {
        return column(role).cell(row);
    }

    /** Returns a row's cell under a role, as it was written. */
    public Cell rawCell(Row row, String role) {
        return column(role).rawCell(row);
    }

    public String unit(String role) {
        return column(role).unit();
    }

    /** Returns a column's heading for a message. */
    public String heading(String role) {
        return field(role).map(Field::heading).orElse(Findings.quote(role));
    }

    /** Names a row for a message, with its patient if it has one. */
    public String place(Row row) {
        String patient = rawCell(row, "patient").text();
        return line(row) + (patient.isEmpty() ? "" : ", patient " + Findings.quote(patient));
    }

    /** Names a row's file, sheet and number. */
    public String line(Row row) {
        return (row.sheet().isEmpty() ? name : row.sheet()) + ", row " + row.number();
    }

    /** Returns the message for a cell that cannot be read, with its place, its text and its heading. */
    public String cellMessage(Row row, String role, String cause) {
        return cellMessage(row, column(role), cause);
    }

    public String cellMessage(Row row, Field field, String cause) {
        return place(row) + ": " + Findings.quote(field.rawCell(row).text()) + " under " + field.heading() + " " + cause
                + ".";
    }

    /** Returns a column's cells as they were written, except for the missing ones. */
    public Stream<Cell> filledCells(Field field) {
        return rows.stream().map(field::rawCell).filter(cell -> !cell.isMissing());
    }

    /** Says whether the headings are those of a cohort table that mindose wrote. */
    public boolean isWrittenByMindose() {
        return fields.stream()
                .map(field -> field.header().text())
                .collect(Collectors.joining(","))
                .matches("patient,day,dose,.*,clones(,.*)?");
    }

    /** Returns the table with one column replaced by another of the same index. */
    public Table with(Field changed) {
        return withFields(fields.stream()
                .map(field -> field.header().column() == changed.header().column() ? changed : field)
                .toList());
    }

    public Table withFields(List<Field> others) {
        return new Table(name, format, layout, others, rows);
    }

    public Table withRows(List<Row> others) {
        return new Table(name, format, layout, fields, others);
    }

    public Table withLayout(String other) {
        return new Table(name, format, other, fields, rows);
    }

    /** Refuses the table unless it has these columns. */
    public void require(String... roles) {
        for (String role : roles) {
            if (!has(role)) {
                throw new BadInputException(name + " has no '" + role + "' column. Its headings are "
                        + Names.abbreviatedList(
                                fields.stream().map(Field::heading).toList())
                        + ". Add it, or rename the one that holds it.");
            }
        }
    }
}
