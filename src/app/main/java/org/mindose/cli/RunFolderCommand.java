package org.mindose.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import picocli.CommandLine.Mixin;

/**
 * A subcommand that reads the results of earlier steps from a run's folder, and reuses the options that those steps
 * were given.
 */
abstract class RunFolderCommand extends Subcommand {
    @Mixin
    OutputOption out = new OutputOption();

    @Mixin
    FromOption from = new FromOption();

    Path from() {
        return requireNonNullElse(from.folder, out.folder);
    }
}
