package org.mindose.cli;

import org.mindose.notice.Flags;
import picocli.CommandLine.Option;

/** How often a fit saves its state. */
final class CheckpointOption {
    @Option(
            names = Flags.CHECKPOINT_SECONDS,
            paramLabel = "SECONDS",
            order = Help.EFFORT,
            description = "The least time between checkpoints. Default: ${DEFAULT-VALUE}.")
    double seconds = 30;
}
