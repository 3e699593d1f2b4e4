package org.mindose.table;

import java.util.List;

/**
 * A row that is not empty.
 *
 * @param number as a spreadsheet shows it, from 1
 * @param cells up to the last that is not empty
 */
public record Row(int number, List<Cell> cells) {
    /** Returns a cell; a column of -1, or past the row's end, is empty. */
    public Cell cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : Cell.EMPTY;
    }
}
