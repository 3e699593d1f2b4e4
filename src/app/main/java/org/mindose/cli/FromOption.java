package org.mindose.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names the folder with the earlier steps' results. */
final class FromOption {
    @Option(
            names = "--from",
            paramLabel = "DIR",
            description =
                    "The folder with the earlier steps' files. Default: --out, or RUN for 'fit --out RUN/fits/MODEL'.")
    @Nullable
    Path folder;
}
