/** Converts the files of earlier releases to the present formats, so that they can still be read. */
@NullMarked
package org.mindose.migration;

import org.jspecify.annotations.NullMarked;
