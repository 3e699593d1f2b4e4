/** Pure functions of Markov chains. A variable's draws are an array with one row for each chain. */
@NullMarked
package org.mindose.diagnostics;

import org.jspecify.annotations.NullMarked;
