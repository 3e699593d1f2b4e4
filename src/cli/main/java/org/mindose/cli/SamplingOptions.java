package org.mindose.cli;

import org.jspecify.annotations.Nullable;
import org.mindose.fit.FitSettings;
import org.mindose.steps.Sampling;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** How long to sample. */
final class SamplingOptions {
    @Option(
            names = "--draws",
            description = "The draws kept from each of the four chains; a run keeps fewer where fewer are enough.")
    int draws = FitSettings.DRAWS;

    @Option(
            names = "--max-sweeps",
            description = "The cap on one chain's sweeps in a round. Default: 16000, or 256000 with --method paper.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    @Nullable
    Integer maxSweeps;

    Sampling sampling() {
        return new Sampling(draws, maxSweeps);
    }
}
