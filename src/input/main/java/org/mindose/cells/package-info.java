/** Reads CSV files and workbooks into tables of text cells, and parses numbers and dates. */
@NullMarked
package org.mindose.cells;

import org.jspecify.annotations.NullMarked;
