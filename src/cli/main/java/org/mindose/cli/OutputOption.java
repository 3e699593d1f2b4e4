package org.mindose.cli;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.mindose.store.Output;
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

    /** Runs a step, which starts only once the folder is known to be usable. */
    void write(Consumer<Output> job) {
        Output.into(folder, job);
    }
}
