package org.mindose.table;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mindose.notice.Names;
import org.mindose.notice.Refusal;

/**
 * A sheet with its header found.
 *
 * @param columns the known columns, by their names in the {@link Vocabulary}
 * @param ignored the other headings
 * @param rows the rows of data, without titles, notes and repeated headers
 */
public record Table(String name, char delimiter, Map<String, Header> columns, List<Header> ignored, List<Row> rows) {
    public boolean has(String column) {
        return columns.containsKey(column);
    }

    /** Returns a row's cell, which is empty if the table lacks that column. */
    public Cell cell(Row row, String column) {
        Header header = columns.get(column);
        return header == null ? Cell.EMPTY : row.cell(header.column());
    }

    /** Returns the unit that a column's heading states, or nothing. */
    public String unit(String column) {
        Header header = columns.get(column);
        return header == null ? "" : header.unit();
    }

    /** Returns a column's heading as the user wrote it. */
    public String heading(String column) {
        Header header = columns.get(column);
        return Findings.quote(header == null ? column : header.text());
    }

    /** Names a row for a message, with its patient if it has one. */
    public String place(Row row) {
        String patient = cell(row, "patient").text();
        return name + ", row " + row.number() + (patient.isEmpty() ? "" : ", patient " + Findings.quote(patient));
    }

    /** Refuses the table unless it has these columns. */
    public void require(String... names) {
        for (String column : names) {
            if (!has(column)) {
                throw new Refusal(name + " has no '" + column + "' column. Its headings are "
                        + Names.some(Stream.concat(columns.values().stream(), ignored.stream())
                                .sorted(Comparator.comparingInt(Header::column))
                                .map(header -> Findings.quote(header.text()))
                                .toList())
                        + ". Add it, or rename the one that holds it.");
            }
        }
    }
}
