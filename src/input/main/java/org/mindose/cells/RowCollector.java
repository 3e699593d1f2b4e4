package org.mindose.cells;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Collects a file's cells into rows, trims them, and enforces the {@link InputLimits}. */
final class RowCollector {
    private static final int MAX_CACHED_CELLS = 50_000;
    private static final Pattern SPACE = Pattern.compile("[\\u00A0\\u2007\\u2009\\u202F]");
    private static final Pattern INVISIBLE = Pattern.compile("[\\u200B\\u200E\\u200F\\u2060]");

    /** Cells by their raw text. Ids, doses and counts repeat, so reusing their cells saves much memory. */
    private final Map<String, Cell> cellCache = new HashMap<>();

    private final List<Cell> cells = new ArrayList<>();
    private List<Row> rows = new ArrayList<>();
    private int rowCount;
    private int cellCount;

    void add(String sheet, int row, int column, String raw, boolean typed) {
        if (raw.length() > InputLimits.CELL_LENGTH) {
            throw InputLimits.exceeded(
                    sheet + ", row " + row, "a cell's length (is a closing quote missing?)", InputLimits.CELL_LENGTH);
        }
        Cell cell = cellCache.get(raw);
        String text = cell == null ? clean(raw) : cell.text();
        if (text.isEmpty()) {
            return;
        }
        if (column >= InputLimits.COLUMNS) {
            throw InputLimits.exceeded(sheet + ", row " + row, "the number of columns", InputLimits.COLUMNS);
        }
        count(sheet, column + 1 - cells.size());
        while (cells.size() < column) {
            cells.add(Cell.EMPTY);
        }

        if (cell == null || cell.storedAsNumberOrDate() != typed) {
            cell = new Cell(text, typed);
            if (cellCache.size() < MAX_CACHED_CELLS) {
                cellCache.put(raw, cell);
            }
        }
        cells.add(cell);
    }

    void endRow(String sheet, int row) {
        if (!cells.isEmpty()) {
            if (++rowCount > InputLimits.ROWS) {
                throw InputLimits.exceeded(sheet, "the number of rows", InputLimits.ROWS);
            }
            rows.add(new Row(row, List.copyOf(cells)));
            cells.clear();
        }
    }

    int rowCount() {
        return rowCount;
    }

    /** Repeats a merged cell of the sheet in the rows that it covers. */
    void merge(String sheet, int firstRow, int lastRow, int column) {
        int at = Collections.binarySearch(rows, new Row(firstRow, List.of()), Comparator.comparingInt(Row::number));
        Cell cell = at < 0 ? Cell.EMPTY : rows.get(at).cell(column);
        for (int i = at + 1;
                !cell.text().isEmpty() && i < rows.size() && rows.get(i).number() <= lastRow;
                i++) {
            count(sheet, Math.max(1, column + 1 - rows.get(i).cells().size()));
            rows.set(i, rows.get(i).with(column, new Cell(cell.text(), cell.storedAsNumberOrDate(), true)));
        }
    }

    private void count(String sheet, int more) {
        cellCount += more;
        if (cellCount > InputLimits.CELLS) {
            throw InputLimits.exceeded(sheet, "the number of cells", InputLimits.CELLS);
        }
    }

    Sheet endSheet(String sheet, String tab, Sheet.SheetFormat format) {
        Sheet done = new Sheet(sheet, tab, format, rows);
        rows = new ArrayList<>();
        return done;
    }

    /** Trims a text, replaces special spaces, removes invisible characters, and normalises it to Unicode NFC. */
    static String clean(String raw) {
        if (raw.chars().allMatch(c -> c < 0x80)) {
            return raw.strip();
        }
        String visible = INVISIBLE.matcher(SPACE.matcher(raw).replaceAll(" ")).replaceAll("");
        return Normalizer.normalize(visible, Normalizer.Form.NFC).strip();
    }
}
