package org.mindose.options;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The schedules and distributions of synthetic cohorts. */
public final class DesignOptions {
    @Option(
            names = "--design",
            paramLabel = "FILE",
            order = Section.SYNTHETIC,
            description =
                    "The doses and visits to simulate; for --study design, also a folder of designs. Default: the bundled design.")
    public @Nullable Path design;

    @Option(
            names = "--laws",
            paramLabel = "FILE",
            order = Section.SYNTHETIC,
            description = "Distributions of the true parameters that replace or add to the paper's.")
    public @Nullable Path laws;

    public List<Path> files() {
        return Stream.concat(Stream.ofNullable(design), Stream.ofNullable(laws)).toList();
    }
}
