/** The command line: each subcommand reads its files, calls the science, and writes its files. */
@NullMarked
package org.mindose.cli;

import org.jspecify.annotations.NullMarked;
