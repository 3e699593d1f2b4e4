package org.mindose.cli;

import java.nio.file.Path;
import org.mindose.options.OptionSection;
import picocli.CommandLine.Option;

/** The option that names a subcommand's output folder. */
final class OutputOption {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            order = OptionSection.USUAL,
            description = "The output folder.")
    Path folder = Path.of("");
}
