package org.mindose.cells;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.notice.Refusal;

/**
 * A sheet on its side: the headings run down the first column, and each further column is a date. Each patient has a block
 * of rows that starts with their id.
 */
final class FlowSheet {
    private FlowSheet() {}

    /** Returns the sheet with a row for each date, if it is a flow sheet. */
    static Sheet turned(Sheet sheet, Function<Header, String> roles, Findings findings) {
        List<Row> rows = sheet.rows();
        int first = 0;
        while (first + 1 < rows.size() && first < HeaderRows.WITHIN && !startsBlock(rows, first, roles)) {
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
                    throw new Refusal(
                            sheet.name() + ", row " + row.number()
                                    + ": the row has no heading of its own. Start each patient's block with a row for their id and a row of dates, and head each row once.");
                }
            }
        }
        if (headings.size() > Limits.COLUMNS) {
            throw Limits.past(sheet.name(), "the number of headings", Limits.COLUMNS);
        }
        List<Row> turned = new ArrayList<>(rows.subList(0, first));
        turned.add(new Row(rows.get(first).number(), List.copyOf(headings.values())));
        for (Map<String, Row> block : blocks) {
            visits(sheet, block, List.copyOf(headings.keySet())).forEach(turned::add);
            if (turned.size() > Limits.ROWS || (long) turned.size() * headings.size() > Limits.CELLS) {
                throw turned.size() > Limits.ROWS
                        ? Limits.past(sheet.name(), "the number of rows, with one for each visit,", Limits.ROWS)
                        : Limits.past(sheet.name(), "the number of cells", Limits.CELLS);
            }
        }
        findings.assume(sheet.name() + " has a column for each date, and a block of rows for each patient.");
        return new Sheet(
                sheet.name(), sheet.tab(), new Sheet.Format('\0', sheet.format().epoch()), turned);
    }

    private static Stream<Row> visits(Sheet sheet, Map<String, Row> block, List<String> keys) {
        Row id = block.values().iterator().next();
        Row none = new Row(0, List.of());
        int width = block.values().stream()
                .mapToInt(row -> row.cells().size())
                .max()
                .orElse(0);
        return IntStream.range(1, width)
                .mapToObj(column -> new Row(
                        id.number(),
                        keys.stream()
                                .map(key -> block.getOrDefault(key, none))
                                .map(row -> row.cell(row.equals(id) ? 1 : column))
                                .toList(),
                        sheet.name() + ", column " + (column + 1) + " of the block"));
    }

    /** A block starts with a heading and an id, over a heading and dates. One date alone needs both headings to be known. */
    private static boolean startsBlock(List<Row> rows, int at, Function<Header, String> roles) {
        if (at + 1 >= rows.size() || rows.get(at).cells().size() != 2) {
            return false;
        }
        List<Cell> dates = rows.get(at + 1).cells();
        List<String> known = Stream.of(at, at + 1)
                .map(i -> roles.apply(Header.of(0, rows.get(i).cell(0).text())))
                .toList();
        return known.equals(List.of("patient", "date"))
                ? DateReader.couldBeDate(rows.get(at + 1).cell(1).text())
                : dates.size() > 3
                        && known.get(1).matches("|date|sampled")
                        && dates.stream().skip(1).allMatch(cell -> DateReader.looksLikeDate(cell.text()));
    }
}
