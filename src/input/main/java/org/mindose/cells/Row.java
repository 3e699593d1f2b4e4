package org.mindose.cells;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A row that is not empty.
 *
 * @param number as a spreadsheet shows it, from 1
 * @param cells up to the last that is not empty
 * @param sheet its sheet's name, in a table that was joined from several; otherwise empty
 */
public record Row(int number, List<Cell> cells, String sheet) {
    public Row(int number, List<Cell> cells) {
        this(number, cells, "");
    }

    /** Returns the row with one cell replaced. */
    public Row with(int column, Cell cell) {
        return new Row(
                number,
                IntStream.range(0, Math.max(column + 1, cells.size()))
                        .mapToObj(i -> i == column ? cell : cell(i))
                        .toList(),
                sheet);
    }

    /** Returns a cell; a column of -1, or past the row's end, is empty. */
    public Cell cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : Cell.EMPTY;
    }
}
