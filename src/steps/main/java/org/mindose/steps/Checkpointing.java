package org.mindose.steps;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.mindose.notice.Flags;

/**
 * How a fit keeps its state.
 *
 * @param folder null for the output folder, until the fit is done
 * @param seconds the least time between checkpoints
 */
public record Checkpointing(@Nullable Path folder, double seconds) {
    public Checkpointing {
        OptionValues.within(Flags.CHECKPOINT_SECONDS, seconds, 0, 1e6);
    }

    Duration pause() {
        return Duration.ofMillis(Math.round(1000 * seconds));
    }
}
