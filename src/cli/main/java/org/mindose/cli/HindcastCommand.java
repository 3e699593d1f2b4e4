package org.mindose.cli;

import java.nio.file.Path;
import org.mindose.steps.BacktestStep;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "hindcast",
        description = "One cut of a backtest: forecasts the later visits from the ranked fits of the earlier ones.")
final class HindcastCommand implements Runnable {
    @Mixin
    InputOptions input = new InputOptions();

    @Option(
            names = "--whole",
            paramLabel = "FILE",
            required = true,
            description = "The cohort.csv with the later visits too.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    Path whole = Path.of("");

    @Option(
            names = "--cut",
            paramLabel = "DAY",
            required = true,
            description = "The day after which --input has no measurement.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    double cut;

    @Mixin
    OutputOption out = new OutputOption();

    @Mixin
    FromOption from = new FromOption();

    @Mixin
    Options options = new Options();

    @Override
    public void run() {
        BacktestStep.hindcast(options.setup(), input.paths(), whole, cut, from.folder(out), out.folder);
    }
}
