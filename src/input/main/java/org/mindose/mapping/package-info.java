/** Guesses what the columns of a table mean, and lets the user see and change it. */
@NullMarked
package org.mindose.mapping;

import org.jspecify.annotations.NullMarked;
