package org.mindose.cohort;

/**
 * A row of a user's table together with its interpretation, so that the user can compare the two.
 *
 * @param place the row's sheet or file, and its number
 * @param written the cells that were used, under the table's headings
 * @param read what mindose read from those cells, in words
 */
public record SourceRow(double day, String place, String written, String read) {}
