package org.mindose.cells;

import java.time.LocalDate;
import java.util.List;

/**
 * The rows of a text file, or of one sheet of a workbook.
 *
 * @param name the file's name, followed in a workbook by the sheet's name
 * @param tab the name on the sheet's tab; empty for a text file
 */
public record Sheet(String name, String tab, SheetFormat format, List<Row> rows) {
    /**
     * How a file stores its cells.
     *
     * @param delimiter the character between the cells, or 0 for a workbook
     * @param epoch the day from which a spreadsheet's day numbers count
     */
    public record SheetFormat(char delimiter, LocalDate epoch) {
        public static final LocalDate USUAL_EPOCH = LocalDate.of(1899, 12, 30);

        public SheetFormat(char delimiter) {
            this(delimiter, USUAL_EPOCH);
        }
    }
}
