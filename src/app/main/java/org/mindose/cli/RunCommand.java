package org.mindose.cli;

import java.util.Optional;
import org.mindose.options.AdviceOptions;
import org.mindose.options.PreviousOption;
import org.mindose.options.RunOptions;
import org.mindose.steps.LocalRun;
import org.mindose.store.AdviceFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Runs the whole analysis in one process, through {@link LocalRun}. */
@Command(
        name = "run",
        description =
                "Runs the whole analysis on this machine, or resumes an earlier run in the same folder. Without --input, it simulates a cohort.")
final class RunCommand extends Subcommand {
    @Mixin
    OutputOption out = new OutputOption();

    @Mixin
    RunOptions options = new RunOptions();

    @Mixin
    AdviceOptions adviceOptions = new AdviceOptions();

    @Mixin
    PreviousOption previous = new PreviousOption();

    @Override
    public void run() {
        Optional<AdviceFile> earlier = previous.read();
        runWithProgress(out.folder, log -> new LocalRun(options, log, out.folder).whole(adviceOptions, earlier))
                .forEach(line -> print(line + "\n"));
    }
}
