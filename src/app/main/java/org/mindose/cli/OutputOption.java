package org.mindose.cli;

import java.nio.file.Path;
import org.mindose.options.Section;
import picocli.CommandLine.Option;

/** The option that names a subcommand's output folder. */
final class OutputOption {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            order = Section.USUAL,
            description = "The output folder.")
    Path folder = Path.of("");
}
