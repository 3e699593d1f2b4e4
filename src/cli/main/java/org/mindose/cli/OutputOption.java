package org.mindose.cli;

import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The folder that a subcommand writes to. */
final class OutputOption {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            description = "The folder to write to.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    Path folder = Path.of("");
}
