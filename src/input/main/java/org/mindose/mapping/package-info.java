/** Guesses what the columns of a table mean, and reads and writes the mapping in which the user can correct that. */
@NullMarked
package org.mindose.mapping;

import org.jspecify.annotations.NullMarked;
