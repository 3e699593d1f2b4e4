package org.mindose.cells;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.mindose.notice.BadInputException;

/**
 * Transposes a flow sheet into an ordinary table. In a flow sheet, the headings run down the first column, and each
 * further column is a date. Each patient has a block of rows that starts with their id.
 */
final class FlowSheet {
    private FlowSheet() {}

    /** Returns a flow sheet with one row for each patient and date. Any other sheet is returned unchanged. */
    static Sheet transposed(Sheet sheet, Function<Header, String> roles, Findings findings) {
        List<Row> rows = sheet.rows();
        int first = 0;
        while (first + 1 < rows.size() && first < HeaderRows.SEARCHED_ROWS && !startsBlock(rows, first, roles)) {
            first++;
        }
        if (!startsBlock(rows, first, roles)) {
            return sheet;
        }
        Map<String, Cell> headings = new LinkedHashMap<>();
        List<Map<String, Row>> blocks = new ArrayList<>();
        for (int i = first; i < rows.size(); i++) {
            Row row = rows.get(i);
            if (i == first
                    || row.cell(0)
                            .text()
                            .equalsIgnoreCase(rows.get(first).cell(0).text())) {
                blocks.add(new LinkedHashMap<>());
            }
            Header heading = Header.of(0, row.cell(0).text());
            String key = heading.key() + " " + Header.key(heading.unit())
                    + heading.unit().contains("%");
            if (row.cells().size() > 1) {
                headings.putIfAbsent(key, row.cell(0));
                if (blocks.get(blocks.size() - 1).put(key, row) != null
                        || heading.key().isEmpty()) {
                    throw new BadInputException(
                            sheet.name() + ", row " + row.number()
                                    + ": the row has no heading of its own. Start each patient's block with a row for their id and a row of dates, and head each row once.");
                }
            }
        }
        if (headings.size() > InputLimits.COLUMNS) {
            throw InputLimits.exceeded(sheet.name(), "the number of headings", InputLimits.COLUMNS);
        }
        List<Row> transposed = new ArrayList<>(rows.subList(0, first));
        transposed.add(new Row(rows.get(first).number(), List.copyOf(headings.values())));
        for (Map<String, Row> block : blocks) {
            transposed.addAll(visitRows(sheet, block, List.copyOf(headings.keySet())));
            if (transposed.size() > InputLimits.ROWS) {
                throw InputLimits.exceeded(
                        sheet.name(), "the number of rows, with one for each visit,", InputLimits.ROWS);
            }
            if ((long) transposed.size() * headings.size() > InputLimits.CELLS) {
                throw InputLimits.exceeded(sheet.name(), "the number of cells", InputLimits.CELLS);
            }
        }
        findings.note(sheet.name() + " has a column for each date, and a block of rows for each patient.");
        return new Sheet(
                sheet.name(),
                sheet.tab(),
                new Sheet.SheetFormat('\0', sheet.format().epoch()),
                transposed);
    }

    /** Returns one row for each date of a patient's block, with its cells in the order of the heading keys. */
    private static List<Row> visitRows(Sheet sheet, Map<String, Row> block, List<String> keys) {
        Row idRow = block.values().iterator().next();
        Row emptyRow = new Row(0, List.of());
        int width = block.values().stream()
                .mapToInt(row -> row.cells().size())
                .max()
                .orElse(0);
        List<Row> visits = new ArrayList<>();
        for (int column = 1; column < width; column++) {
            List<Cell> cells = new ArrayList<>(keys.size());
            for (String key : keys) {
                Row row = block.getOrDefault(key, emptyRow);
                cells.add(row.cell(row.equals(idRow) ? 1 : column));
            }
            visits.add(new Row(idRow.number(), cells, sheet.name() + ", column " + (column + 1) + " of the block"));
        }
        return visits;
    }

    /**
     * Says whether a patient's block starts at a row: a heading and an id, above a heading and dates. If both headings
     * are known, one date is enough; otherwise three are needed.
     */
    private static boolean startsBlock(List<Row> rows, int index, Function<Header, String> roles) {
        if (index + 1 >= rows.size() || rows.get(index).cells().size() != 2) {
            return false;
        }
        Row dateRow = rows.get(index + 1);
        String idRole = roles.apply(Header.of(0, rows.get(index).cell(0).text()));
        String dateRole = roles.apply(Header.of(0, dateRow.cell(0).text()));
        if (idRole.equals("patient") && dateRole.equals("date")) {
            return DateReader.couldBeDate(dateRow.cell(1).text());
        }
        return dateRow.cells().size() > 3
                && dateRole.matches("|date|sampled")
                && dateRow.cells().stream().skip(1).allMatch(cell -> DateReader.looksLikeDate(cell.text()));
    }
}
