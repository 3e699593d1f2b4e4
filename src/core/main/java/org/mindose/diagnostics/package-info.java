/**
 * Diagnostics and summaries of Markov chains, as pure functions. A variable's draws are an array with one row for each
 * chain.
 */
@NullMarked
package org.mindose.diagnostics;

import org.jspecify.annotations.NullMarked;
