package org.mindose.options;

import java.time.Duration;
import picocli.CommandLine.Option;

/** The option that sets how often a fit saves its state. */
public final class CheckpointOption {
    @Option(
            names = "--checkpoint-seconds",
            paramLabel = "SECONDS",
            order = OptionSection.EFFORT,
            description = "The minimum time between a fit's checkpoints. Default: ${DEFAULT-VALUE}.")
    @Range(min = 0, max = 1e6)
    public double seconds = 30;

    public Duration interval() {
        return Duration.ofMillis(Math.round(1000 * seconds));
    }
}
