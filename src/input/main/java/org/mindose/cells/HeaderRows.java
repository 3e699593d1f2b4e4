package org.mindose.cells;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The position and the headings of a sheet's header. The header may have a row of groups, such as visits, above its
 * headings, and a row of units below them.
 *
 * @param first the index of the header's first row
 * @param next the index of the first row after the header
 * @param score higher for a likelier header; 0 if the sheet has none
 */
record HeaderRows(int first, int next, List<Header> headers, int score) {
    /** The header is sought in this many rows at the top of the sheet. */
    static final int SEARCHED_ROWS = 100;
    /** The unit of the score of known headings, which makes them outweigh any number of unknown ones. */
    static final int KNOWN_HEADING_SCORE = InputLimits.COLUMNS + 1;

    /**
     * Finds the header, which is the first row with the highest score.
     *
     * @param roles returns the role of a heading, or an empty text if the heading is unknown
     * @param requiredRole the role that every table of this kind has
     */
    static HeaderRows of(Sheet sheet, Function<Header, String> roles, String requiredRole) {
        List<Row> rows = sheet.rows();
        int bestRow = 0;
        int best = 0;
        for (int i = 0; i < Math.min(SEARCHED_ROWS, rows.size()); i++) {
            int score = score(rows.get(i), roles, requiredRole);
            bestRow = score > best ? i : bestRow;
            best = Math.max(best, score);
        }
        if (best == 0) {
            return new HeaderRows(0, 0, List.of(), 0);
        }
        int first = bestRow > 0 && formTwoRowHeader(rows.get(bestRow - 1), rows.get(bestRow), roles)
                ? bestRow - 1
                : bestRow;
        int last = first == bestRow
                        && bestRow + 1 < rows.size()
                        && formTwoRowHeader(rows.get(bestRow), rows.get(bestRow + 1), roles)
                ? bestRow + 1
                : bestRow;
        List<Header> headers = first == last ? headers(rows.get(bestRow)) : joined(rows.get(first), rows.get(last));
        if (last + 1 < rows.size() && givesUnits(rows.get(last + 1), headers, roles)) {
            Row units = rows.get(++last);
            headers = headers.stream()
                    .map(header -> withUnit(header, units.cell(header.column())))
                    .toList();
        }
        return new HeaderRows(first, last + 1, headers, best);
    }

    /**
     * Scores a row as a header: by its number of different known roles if it has at least two, and otherwise by its
     * number of filled cells. A row with numbers or dates scores 0 unless it has the required role.
     */
    private static int score(Row row, Function<Header, String> roles, String requiredRole) {
        List<Cell> filled =
                row.cells().stream().filter(cell -> !cell.isMissing()).toList();
        if (filled.size() < 2) {
            return (int) filled.stream()
                    .filter(cell -> cell.text().matches("[\\p{L} _]+")
                            && roles.apply(Header.of(0, cell.text())).equals(requiredRole))
                    .count();
        }
        Set<String> known = filled.stream()
                .filter(cell -> !DataRowFilter.looksLikeData(cell))
                .map(cell -> roles.apply(Header.of(0, cell.text())))
                .filter(role -> !role.isEmpty())
                .collect(Collectors.toSet());
        boolean onlyText =
                filled.stream().noneMatch(cell -> cell.isUnitlessNumber() || DateReader.looksLikeDate(cell.text()));
        boolean hasRequiredRole = known.contains(requiredRole);
        if (!onlyText && !hasRequiredRole) {
            return 0;
        }
        return known.size() > 1 ? KNOWN_HEADING_SCORE * (2 * known.size() + (hasRequiredRole ? 1 : 0)) : filled.size();
    }

    private static List<Header> headers(Row row) {
        return IntStream.range(0, row.cells().size())
                .mapToObj(column -> Header.of(column, row.cell(column).text()))
                .toList();
    }

    /**
     * Says whether two rows form one header. They do if the lower row repeats its headings under each group of the
     * upper row, or if it has known headings and only the upper row names the patient's column.
     */
    private static boolean formTwoRowHeader(Row upper, Row lower, Function<Header, String> roles) {
        if (lower.cells().stream().anyMatch(DataRowFilter::looksLikeData)
                || upper.cells().stream().filter(cell -> !cell.isMissing()).count() < 2) {
            return false;
        }
        List<Header> named = headers(lower).stream()
                .filter(header -> !header.text().isEmpty() && !Lexicon.matches("unit_cell", header.text()))
                .toList();
        Predicate<Header> isKnown = header -> !roles.apply(header).matches("|ignore");
        List<String> texts = named.stream().map(Header::text).toList();
        List<Header> repeated = named.stream()
                .filter(header -> Collections.frequency(texts, header.text()) > 1)
                .toList();
        if (repeated.stream().anyMatch(isKnown)
                || (repeated.size() > 3 && upper.cells().contains(Cell.EMPTY))) {
            return true;
        }
        long knownHeadings = named.stream()
                .filter(header ->
                        isKnown.test(header) && !lower.cell(header.column()).copied())
                .count();
        long units = lower.cells().stream()
                .filter(cell -> Lexicon.matches("unit_cell", cell.text()))
                .count();
        return knownHeadings > units && namesPatientOnlyAbove(upper, lower, roles);
    }

    private static boolean namesPatientOnlyAbove(Row upper, Row lower, Function<Header, String> roles) {
        for (Header header : headers(upper)) {
            Cell below = lower.cell(header.column());
            if (roles.apply(header).equals("patient")
                    && (below.copied() || below.text().isEmpty())) {
                return true;
            }
        }
        return false;
    }

    /** Returns the headings of a header of two rows. A group in the upper row extends to the right over empty cells. */
    private static List<Header> joined(Row upper, Row lower) {
        List<Header> headers = new ArrayList<>();
        String group = "";
        for (int i = 0; i < Math.max(upper.cells().size(), lower.cells().size()); i++) {
            String above = upper.cell(i).text();
            String below = lower.cell(i).copied() ? "" : lower.cell(i).text();
            if (below.isEmpty()) {
                group = "";
            } else if (!above.isEmpty()) {
                group = above;
            }
            Header header = Header.of(i, below.isEmpty() ? above : below);
            headers.add(group.isEmpty() ? header : header.withGroupAndName(group, group + " / " + below));
        }
        return headers;
    }

    /** Says whether a row holds the columns' units: it has a unit, no data, and no patient id. */
    private static boolean givesUnits(Row row, List<Header> headers, Function<Header, String> roles) {
        return row.cells().stream()
                        .noneMatch(cell -> DataRowFilter.looksLikeData(cell)
                                && !cell.text().matches("0-1(00)?"))
                && row.cells().stream().anyMatch(cell -> Lexicon.matches("unit_cell", cell.text()))
                && headers.stream()
                        .filter(header -> roles.apply(header).equals("patient"))
                        .allMatch(header -> Lexicon.matches(
                                "unit_of_id", row.cell(header.column()).text()));
    }

    private static Header withUnit(Header header, Cell cell) {
        String unit = cell.text().replaceAll("[()\\[\\]]|^in ", "").strip();
        return cell.isMissing() || unit.equalsIgnoreCase(header.unit())
                ? header
                : header.withUnit((header.unit() + " " + unit).strip());
    }
}
