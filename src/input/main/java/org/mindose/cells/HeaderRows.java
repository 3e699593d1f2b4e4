package org.mindose.cells;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Where a sheet's header is. It may have groups such as visits in a row above it, or units in a row below.
 *
 * @param first the index of its first row
 * @param next that of the row after it
 * @param score higher for a likelier header; 0 if there is none
 */
record HeaderRows(int first, int next, List<Header> headers, int score) {
    static final int WITHIN = 100;
    /** Known headings count for more than any number of others. */
    static final int KNOWN = Limits.COLUMNS + 1;

    /** Takes the role of a heading, which is empty if it is unknown, and the role that every such table has. */
    static HeaderRows of(Sheet sheet, Function<Header, String> roles, String anchor) {
        List<Row> rows = sheet.rows();
        int at = 0;
        int best = 0;
        for (int i = 0; i < Math.min(WITHIN, rows.size()); i++) {
            int score = score(rows.get(i), roles, anchor);
            at = score > best ? i : at;
            best = Math.max(best, score);
        }
        if (best == 0) {
            return new HeaderRows(0, 0, List.of(), 0);
        }
        int first = at > 0 && areTiers(rows.get(at - 1), rows.get(at), roles) ? at - 1 : at;
        int last = first == at && at + 1 < rows.size() && areTiers(rows.get(at), rows.get(at + 1), roles) ? at + 1 : at;
        List<Header> headers = first == last ? headers(rows.get(at)) : joined(rows.get(first), rows.get(last));
        if (last + 1 < rows.size() && givesUnits(rows.get(last + 1), headers, roles)) {
            Row units = rows.get(++last);
            headers = headers.stream()
                    .map(header -> withUnit(header, units.cell(header.column())))
                    .toList();
        }
        return new HeaderRows(first, last + 1, headers, best);
    }

    private static int score(Row row, Function<Header, String> roles, String anchor) {
        List<Cell> filled =
                row.cells().stream().filter(cell -> !cell.isMissing()).toList();
        if (filled.size() < 2) {
            return (int) filled.stream()
                    .filter(cell -> cell.text().matches("[\\p{L} _]+")
                            && roles.apply(Header.of(0, cell.text())).equals(anchor))
                    .count();
        }
        Set<String> known = filled.stream()
                .filter(cell -> !DataRows.isDatum(cell))
                .map(cell -> roles.apply(Header.of(0, cell.text())))
                .filter(role -> !role.isEmpty())
                .collect(Collectors.toSet());
        boolean plain = filled.stream().noneMatch(cell -> cell.isBare() || DateReader.looksLikeDate(cell.text()));
        return known.size() > 1 && (plain || known.contains(anchor))
                ? KNOWN * (2 * known.size() + (known.contains(anchor) ? 1 : 0))
                : plain || known.contains(anchor) ? filled.size() : 0;
    }

    private static List<Header> headers(Row row) {
        return IntStream.range(0, row.cells().size())
                .mapToObj(column -> Header.of(column, row.cell(column).text()))
                .toList();
    }

    /** The lower row repeats its headings under each group, or leaves it to the upper one to name the patient. */
    private static boolean areTiers(Row upper, Row lower, Function<Header, String> roles) {
        if (lower.cells().stream().anyMatch(DataRows::isDatum)
                || upper.cells().stream().filter(cell -> !cell.isMissing()).count() < 2) {
            return false;
        }
        List<Header> named = headers(lower).stream()
                .filter(header -> !header.text().isEmpty() && !Lexicon.is("unit_cell", header.text()))
                .toList();
        Predicate<Header> isKnown = header -> !roles.apply(header).matches("|ignore");
        List<Header> repeated = named.stream()
                .filter(one -> named.stream()
                                .filter(other -> other.text().equals(one.text()))
                                .count()
                        > 1)
                .toList();
        return repeated.stream().anyMatch(isKnown)
                || (repeated.size() > 3 && upper.cells().contains(Cell.EMPTY))
                || (named.stream()
                                        .filter(header -> isKnown.test(header)
                                                && !lower.cell(header.column()).copied())
                                        .count()
                                > lower.cells().stream()
                                        .filter(cell -> Lexicon.is("unit_cell", cell.text()))
                                        .count()
                        && headers(upper).stream()
                                .anyMatch(header -> roles.apply(header).equals("patient")
                                        && (lower.cell(header.column()).copied()
                                                || lower.cell(header.column())
                                                        .text()
                                                        .isEmpty())));
    }

    private static List<Header> joined(Row upper, Row lower) {
        List<Header> headers = new ArrayList<>();
        String group = "";
        for (int i = 0; i < Math.max(upper.cells().size(), lower.cells().size()); i++) {
            String above = upper.cell(i).text();
            String own = lower.cell(i).copied() ? "" : lower.cell(i).text();
            group = own.isEmpty() ? "" : above.isEmpty() ? group : above;
            Header header = Header.of(i, own.isEmpty() ? above : own);
            headers.add(group.isEmpty() ? header : header.named(group, group + " / " + own));
        }
        return headers;
    }

    private static boolean givesUnits(Row row, List<Header> headers, Function<Header, String> roles) {
        return row.cells().stream()
                        .noneMatch(
                                cell -> DataRows.isDatum(cell) && !cell.text().matches("0-1(00)?"))
                && row.cells().stream().anyMatch(cell -> Lexicon.is("unit_cell", cell.text()))
                && headers.stream()
                        .filter(header -> roles.apply(header).equals("patient"))
                        .allMatch(header -> Lexicon.is(
                                "unit_of_id", row.cell(header.column()).text()));
    }

    private static Header withUnit(Header header, Cell cell) {
        String unit = cell.text().replaceAll("[()\\[\\]]|^in ", "").strip();
        return cell.isMissing() || unit.equalsIgnoreCase(header.unit())
                ? header
                : header.withUnit((header.unit() + " " + unit).strip());
    }
}
