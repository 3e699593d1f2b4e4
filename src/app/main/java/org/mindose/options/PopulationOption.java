package org.mindose.options;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The population that a forecast or a trial draws on. */
public final class PopulationOption {
    @Option(
            names = "--population",
            paramLabel = "FILE",
            order = Section.USUAL,
            description =
                    "For a forecast, or a trial without a cohort: the population.json of a run. Default: the reference population, from published trials.")
    public @Nullable Path file;
}
