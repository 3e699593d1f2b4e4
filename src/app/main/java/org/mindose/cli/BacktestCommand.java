package org.mindose.cli;

import org.mindose.options.BacktestOption;
import org.mindose.options.RunOptions;
import org.mindose.steps.LocalRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Runs a backtest in one process, without the analysis of the whole cohort. */
@Command(
        name = "backtest",
        description =
                "Hides a cohort's later measurements, forecasts them, and compares the errors with those of the last value and of a linear trend.")
final class BacktestCommand extends Subcommand {
    @Mixin
    OutputOption out = new OutputOption();

    @Mixin
    RunOptions options = new RunOptions();

    @Override
    public void run() {
        if (!options.backtest.isWanted()) {
            options.backtest.days = BacktestOption.AUTOMATIC;
        }
        runWithProgress(out.folder, log -> new LocalRun(options, log, out.folder).backtest())
                .forEach(line -> print(line + "\n"));
    }
}
