package org.mindose.options;

import org.jspecify.annotations.Nullable;
import org.mindose.fit.FitMethod;
import org.mindose.fit.FitSettings;
import picocli.CommandLine.Option;

/** The options that limit the length of the Markov chains. */
public final class SamplingOptions {
    @Option(
            names = "--draws",
            paramLabel = "NUMBER",
            order = OptionSection.EFFORT,
            description = "The maximum draws kept from each of the four chains. Default: ${DEFAULT-VALUE}.")
    @Range(min = 50, max = 20_000)
    public int draws = FitSettings.DRAWS;

    @Option(
            names = "--max-sweeps",
            paramLabel = "NUMBER",
            order = OptionSection.EFFORT,
            description =
                    "The maximum iterations per chain, warm-up included; under 20 counts as 20. Default: 16000, or 256000 with --method paper.")
    @Range(min = 1, max = 999_999_999)
    public @Nullable Integer maxSweeps;

    public FitSettings settings(FitMethod method, long seed) {
        int cap = maxSweeps == null ? FitSettings.MAX_SWEEPS * method.sweepMultiplier() : maxSweeps;
        return new FitSettings(method, FitSettings.CHAINS, draws, cap, seed);
    }
}
