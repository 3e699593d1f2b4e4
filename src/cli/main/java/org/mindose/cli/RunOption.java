package org.mindose.cli;

import picocli.CommandLine;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import java.nio.file.Path;
/** The folder with the earlier steps' results. */
final class RunOption {
    @Option(names = "--from", paramLabel = "DIR", description = "The folder with the earlier steps' files, and fits/MODEL for each fit. Default: the output folder.", showDefaultValue = CommandLine.Help.Visibility.NEVER)
    @Nullable
    Path from;

    Path folder(OutputOption out) {
        return from == null ? out.folder : from;
    }
}
