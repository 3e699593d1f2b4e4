package org.mindose.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mindose.notice.Flags;
import org.mindose.notice.Refusal;
import org.mindose.steps.CheckStep;
import org.mindose.steps.CutChoice;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Prints a cohort table as it is understood, and says what was assumed.")
final class CheckCommand implements Runnable {
    @Parameters(paramLabel = "FILE", description = "The table, and the doses' file if they have one.")
    List<Path> files = new ArrayList<>();

    @Option(
            names = {Flags.INPUT, Flags.DOSES, Flags.PATIENTS},
            paramLabel = "FILE",
            hidden = true)
    List<Path> named = new ArrayList<>();

    @Option(
            names = Flags.OUT,
            paramLabel = "DIR",
            order = Help.USUAL,
            description =
                    "Writes cohort.csv, intake.json and check.html, a picture of each patient, there, in place of printing.")
    @Nullable
    Path out;

    @Mixin
    BacktestOption backtest = new BacktestOption();

    @Mixin
    QuestionOptions question = new QuestionOptions();

    @Mixin
    Options options = new Options();

    @Override
    public void run() {
        List<Path> all = Stream.concat(files.stream(), named.stream()).toList();
        if (all.isEmpty()) {
            throw new Refusal("Give the table to check: mindose check FILE.");
        }
        CheckStep step = new CheckStep(options.setup(), question.question(), backtest.choice(CutChoice.NONE));
        if (out == null) {
            options.print(step.table(all));
        } else {
            step.run(all, out);
        }
    }
}
