package org.mindose.cli;

import org.jspecify.annotations.Nullable;
import org.mindose.fit.FitSettings;
import org.mindose.notice.Flags;
import org.mindose.steps.Sampling;
import picocli.CommandLine.Option;

/** How long to sample. */
final class SamplingOptions {
    @Option(
            names = Flags.DRAWS,
            paramLabel = "NUMBER",
            order = Help.EFFORT,
            description =
                    "The draws kept from each of the four chains; a run keeps fewer where fewer are enough. Default: ${DEFAULT-VALUE}.")
    int draws = FitSettings.DRAWS;

    @Option(
            names = Flags.MAX_SWEEPS,
            paramLabel = "NUMBER",
            order = Help.EFFORT,
            description = "The cap on one chain's sweeps, its warm-up included. Default: 16000, or 256000 with "
                    + Flags.METHOD + " paper.")
    @Nullable
    Integer maxSweeps;

    Sampling sampling() {
        return new Sampling(draws, maxSweeps);
    }
}
