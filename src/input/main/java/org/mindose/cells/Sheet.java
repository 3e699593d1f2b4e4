package org.mindose.cells;

import java.time.LocalDate;
import java.util.List;

/**
 * The rows of a text file, or of one sheet of a workbook.
 *
 * @param name the file's name, and the sheet's if it has one
 * @param tab the name on a sheet's tab; empty in a text file
 */
public record Sheet(String name, String tab, Format format, List<Row> rows) {
    /**
     * How a file keeps its cells.
     *
     * @param delimiter what separated them, or 0 in a workbook
     * @param epoch the day from which a spreadsheet's day numbers count
     */
    public record Format(char delimiter, LocalDate epoch) {
        public static final LocalDate USUAL_EPOCH = LocalDate.of(1899, 12, 30);

        public Format(char delimiter) {
            this(delimiter, USUAL_EPOCH);
        }
    }
}
