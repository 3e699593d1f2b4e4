package org.mindose.table;

import java.util.List;

/**
 * The rows of a text file, or of one sheet of a workbook.
 *
 * @param name the file's name, and the sheet's if it has one
 * @param tab the name on a sheet's tab; empty in a text file
 * @param delimiter what separated the cells, or 0 in a workbook
 */
public record Sheet(String name, String tab, char delimiter, List<Row> rows) {}
