/** Reads tables as people save them, into cells of text, without knowing what they mean. */
@NullMarked
package org.mindose.cells;

import org.jspecify.annotations.NullMarked;
