package org.mindose.cohort;

/**
 * A row of a user's table beside what was read from it, so that the two can be compared.
 *
 * @param place its sheet or file, and its number
 * @param written the cells that counted, under their own headings
 */
public record SourceRow(double day, String place, String written, String read) {}
