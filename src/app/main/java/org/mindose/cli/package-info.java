/** The command line. Each subcommand loads the arguments of an analysis step, runs it and saves its result. */
@NullMarked
package org.mindose.cli;

import org.jspecify.annotations.NullMarked;
