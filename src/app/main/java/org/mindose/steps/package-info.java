/**
 * The steps of the analysis. Most are records of their arguments, which compute one result and can write it to files.
 * The command line, the one-process run and the pipeline all call the same steps.
 */
@NullMarked
package org.mindose.steps;

import org.jspecify.annotations.NullMarked;
