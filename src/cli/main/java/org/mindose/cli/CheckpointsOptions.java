package org.mindose.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mindose.notice.Flags;
import org.mindose.steps.Checkpointing;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where and how often a step that fits keeps its checkpoints. */
final class CheckpointsOptions {
    @Option(
            names = Flags.CHECKPOINTS,
            paramLabel = "DIR",
            order = Help.EFFORT,
            description = "Where to keep a checkpoint. Default: the output folder, until the fit is done.")
    @Nullable
    Path folder;

    @Mixin
    CheckpointOption pause = new CheckpointOption();

    Checkpointing checkpointing() {
        return new Checkpointing(folder, pause.seconds);
    }
}
