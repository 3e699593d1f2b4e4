package org.mindose.cells;

import java.util.List;

/**
 * A row that is not empty.
 *
 * @param number the row's number as a spreadsheet shows it, from 1
 * @param cells the cells up to the last one that is not empty
 * @param sheet the name of the row's sheet, in a table that was joined from several; otherwise empty
 */
public record Row(int number, List<Cell> cells, String sheet) {
    public Row(int number, List<Cell> cells) {
        this(number, cells, "");
    }

    /** Returns the row with one cell replaced. The row is padded with empty cells if it is too short. */
    public Row with(int column, Cell cell) {
        Cell[] changed = new Cell[Math.max(column + 1, cells.size())];
        for (int i = 0; i < changed.length; i++) {
            changed[i] = i == column ? cell : cell(i);
        }
        return new Row(number, List.of(changed), sheet);
    }

    /** Returns the cell in a column, or an empty cell if the column is -1 or past the row's end. */
    public Cell cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : Cell.EMPTY;
    }
}
