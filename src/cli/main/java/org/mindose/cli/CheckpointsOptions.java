package org.mindose.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mindose.steps.Checkpointing;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where and how often a step that fits keeps its checkpoints. */
final class CheckpointsOptions {
    @Option(
            names = "--checkpoints",
            paramLabel = "DIR",
            description = "Where to keep a checkpoint. Default: the output folder, until the fit is done.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    @Nullable
    Path folder;

    @Mixin
    CheckpointOption pause = new CheckpointOption();

    Checkpointing checkpointing() {
        return new Checkpointing(folder, pause.seconds);
    }
}
