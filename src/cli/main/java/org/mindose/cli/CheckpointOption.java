package org.mindose.cli;

import picocli.CommandLine.Option;

/** How often a fit saves its state. */
final class CheckpointOption {
    @Option(names = "--checkpoint-seconds", description = "The least time between checkpoints.")
    double seconds = 30;
}
