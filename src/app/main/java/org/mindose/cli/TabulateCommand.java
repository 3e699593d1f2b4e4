package org.mindose.cli;

import org.mindose.options.ThreadsOption;
import org.mindose.steps.TabulateStep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs {@link TabulateStep} on a study's scores. */
@Command(
        name = "tabulate",
        description = "Summarises a study's scores, from the folder scores/, in tables and a report.")
final class TabulateCommand extends RunFolderCommand {
    @Option(names = "--study", paramLabel = "NAME", description = "The study's name. Default: ${DEFAULT-VALUE}.")
    String study = "selection";

    @Option(
            names = "--command",
            paramLabel = "TEXT",
            description = "The command that ran the study, to record in command.txt.")
    String command = "";

    @Mixin
    ThreadsOption threads = new ThreadsOption();

    @Override
    public void run() {
        TabulateStep.run(log(), study, command, from(), out.folder);
    }
}
