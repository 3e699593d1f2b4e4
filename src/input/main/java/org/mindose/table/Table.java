package org.mindose.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.mindose.notice.Names;
import org.mindose.notice.Refusal;

/**
 * A sheet with its header found.
 *
 * @param columns the known columns, by their names in the {@link Vocabulary}
 * @param ignored the other headings, but for those that the user set aside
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
        return line(row) + (patient.isEmpty() ? "" : ", patient " + Findings.quote(patient));
    }

    /** Names a row's file, sheet and number. */
    public String line(Row row) {
        return (row.sheet().isEmpty() ? name : row.sheet()) + ", row " + row.number();
    }

    /** Returns the message for a faulty cell. */
    public String fault(Row row, String column, String cause) {
        return place(row) + ": " + Findings.quote(cell(row, column).text()) + " under " + heading(column) + " " + cause
                + ".";
    }

    /** Returns the option that sets a column aside. */
    public String setAside(String column) {
        Header header = columns.get(column);
        return Vocabulary.setAside(header == null ? column : header.text());
    }

    /** Returns the cells of a known column that are not missing. */
    public Stream<Cell> filled(String column) {
        Header header = columns.get(column);
        return header == null ? Stream.empty() : filled(header);
    }

    public Stream<Cell> filled(Header header) {
        return rows.stream().map(row -> row.cell(header.column())).filter(cell -> !cell.isMissing());
    }

    /** Returns the first of some rows whose cell differs from an earlier one of the same patient. Missing cells pass. */
    public Optional<Row> firstChange(Header header, List<Row> among) {
        Map<Cell, String> first = new HashMap<>();
        for (Row row : among) {
            Cell own = row.cell(header.column());
            String earlier = own.isMissing() ? null : first.putIfAbsent(cell(row, "patient"), own.text());
            if (earlier != null && !earlier.equalsIgnoreCase(own.text())) {
                return Optional.of(row);
            }
        }
        return Optional.empty();
    }

    /** Says whether the header is that of the cohort tables that mindose writes. */
    public boolean isOwn() {
        List<String> headings = columns.values().stream().map(Header::text).toList();
        return String.join(",", headings).matches("patient,day,dose,.*,clones(,.*)?");
    }

    /** Returns the table with a heading known as a column. */
    public Table with(String column, Header header) {
        Map<String, Header> known = new LinkedHashMap<>(columns);
        known.values().removeIf(other -> other.column() == header.column());
        known.put(column, header);
        List<Header> others = ignored.stream()
                .filter(other -> other.column() != header.column())
                .toList();
        return new Table(name, delimiter, known, others, rows);
    }

    /** Returns the table with a column among the ignored ones. */
    public Table without(String column) {
        Map<String, Header> known = new LinkedHashMap<>(columns);
        List<Header> others = Stream.concat(ignored.stream(), Stream.ofNullable(known.remove(column)))
                .sorted(Comparator.comparingInt(Header::column))
                .toList();
        return new Table(name, delimiter, known, others, rows);
    }

    public Table withRows(List<Row> others) {
        return new Table(name, delimiter, columns, ignored, others);
    }

    /** Returns the table with each row's known cells, by column, changed. A row that is left without any is dropped. */
    public Table edit(BiConsumer<Row, Map<String, Cell>> change) {
        return unfold(columns, (row, cells) -> {
            change.accept(row, cells);
            return cells.isEmpty() ? Stream.empty() : Stream.of(cells);
        });
    }

    /**
     * Returns a table of other columns, with any number of rows for each of this one's. Rows keep their numbers. The
     * cells of ignored columns are not carried over.
     */
    public Table unfold(
            Map<String, Header> others, BiFunction<Row, Map<String, Cell>, Stream<Map<String, Cell>>> rowsOf) {
        Map<String, Header> packed = new LinkedHashMap<>();
        others.forEach(
                (column, old) -> packed.put(column, new Header(packed.size(), old.text(), old.key(), old.unit())));
        List<Row> made = new ArrayList<>();
        for (Row row : rows) {
            Map<String, Cell> cells = new HashMap<>();
            columns.forEach((column, header) -> cells.put(column, row.cell(header.column())));
            rowsOf.apply(row, cells)
                    .forEach(one -> made.add(new Row(
                            row.number(),
                            packed.keySet().stream()
                                    .map(column -> one.getOrDefault(column, Cell.EMPTY))
                                    .toList(),
                            row.sheet())));
            if (made.size() > Limits.ROWS) {
                throw Limits.past(name, "the number of rows, with one for each visit and replicate,", Limits.ROWS);
            }
        }
        return new Table(name, delimiter, packed, ignored, made);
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
