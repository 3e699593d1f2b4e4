/** The command line: each subcommand loads the arguments of a step, runs it and saves its value. */
@NullMarked
package org.mindose.cli;

import org.jspecify.annotations.NullMarked;
