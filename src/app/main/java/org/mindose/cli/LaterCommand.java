package org.mindose.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import picocli.CommandLine.Mixin;

/** A subcommand that follows other steps in a run's folder, and takes over the options that they were given. */
abstract class LaterCommand extends Subcommand {
    @Mixin
    OutputOption out = new OutputOption();

    @Mixin
    FromOption from = new FromOption();

    Path from() {
        return requireNonNullElse(from.folder, out.folder);
    }
}
