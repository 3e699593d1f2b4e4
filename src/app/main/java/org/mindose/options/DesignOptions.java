package org.mindose.options;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give a synthetic cohort's design (its doses and visits) and its parameters' distributions. */
public final class DesignOptions {
    @Option(
            names = "--design",
            paramLabel = "FILE",
            order = OptionSection.SYNTHETIC,
            description =
                    "A table of the doses and visits to simulate; for --study design, also a folder of them. Default: the bundled one.")
    public @Nullable Path design;

    @Option(
            names = "--laws",
            paramLabel = "FILE",
            order = OptionSection.SYNTHETIC,
            description = "Distributions of the true parameters, in the format of data/laws.csv.")
    public @Nullable Path distributions;

    public List<Path> files() {
        return Stream.concat(Stream.ofNullable(design), Stream.ofNullable(distributions))
                .toList();
    }
}
