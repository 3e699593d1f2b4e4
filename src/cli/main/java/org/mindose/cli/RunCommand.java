package org.mindose.cli;

import org.mindose.steps.CutChoice;
import org.mindose.steps.Run;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "run",
        description = "Runs the whole analysis on this machine, and goes on from an earlier run in the same folder.")
final class RunCommand implements Runnable {
    @Mixin
    RunOptions all = new RunOptions();

    @Mixin
    PreviousOption previous = new PreviousOption();

    @Override
    public void run() {
        all.run(Run::run, all.question.question(), all.backtest.choice(CutChoice.NONE), previous.read());
    }
}
