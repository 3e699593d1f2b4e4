package org.mindose.cli;

import java.nio.file.Path;
import org.mindose.notice.Flags;
import org.mindose.steps.BacktestStep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "hindcast",
        description = "One cut of a backtest: forecasts the later visits from the ranked fits of the earlier ones.")
final class HindcastCommand extends StepCommand.Later {
    @Option(
            names = Flags.WHOLE,
            paramLabel = "FILE",
            required = true,
            order = Help.USUAL,
            description = "The cohort.csv with the later visits too.")
    Path whole = Path.of("");

    @Option(
            names = Flags.CUT,
            paramLabel = "DAY",
            required = true,
            order = Help.USUAL,
            description = "The day after which " + Flags.INPUT + " has no measurement.")
    double cut;

    @Override
    public void run() {
        BacktestStep.hindcast(options.setup(), input.paths(), whole, cut, from(), out.folder);
    }
}
