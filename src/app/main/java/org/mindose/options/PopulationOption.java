package org.mindose.options;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names the fitted population for a forecast or a trial. */
public final class PopulationOption {
    @Option(
            names = "--population",
            paramLabel = "FILE",
            order = OptionSection.USUAL,
            description =
                    "A run's population.json, for a forecast or a trial without --input. Default: the reference population.")
    public @Nullable Path file;
}
