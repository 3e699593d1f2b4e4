package org.mindose.cli;

import java.nio.file.Path;
import org.mindose.notice.Flags;
import picocli.CommandLine.Option;

/** The folder that a subcommand writes to. */
final class OutputOption {
    @Option(
            names = Flags.OUT,
            paramLabel = "DIR",
            required = true,
            order = Help.USUAL,
            description = "The folder to write to.")
    Path folder = Path.of("");
}
