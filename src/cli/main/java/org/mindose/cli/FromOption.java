package org.mindose.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mindose.notice.Flags;
import picocli.CommandLine.Option;

/** The folder with the earlier steps' results. */
final class FromOption {
    @Option(
            names = Flags.FROM,
            paramLabel = "DIR",
            description =
                    "The folder with the earlier steps' files, and fits/MODEL for each fit. Default: the output folder.")
    @Nullable
    Path from;

    Path folder(OutputOption out) {
        return from == null ? out.folder : from;
    }
}
