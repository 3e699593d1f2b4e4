package org.mindose.cli;

import java.util.List;
import org.mindose.steps.CutChoice;
import org.mindose.steps.Question;
import org.mindose.steps.Run;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "backtest",
        description =
                "Hides a cohort's later measurements, forecasts them, and compares the forecasts with two plain rules.")
final class BacktestCommand implements Runnable {
    @Mixin
    RunOptions all = new RunOptions();

    @Override
    public void run() {
        if (!all.question.question().equals(Question.USUAL)) {
            all.options
                    .log()
                    .note(List.of("A backtest follows the doses really given, so plans and their goal are not used."));
        }
        all.run(
                Run::backtest,
                Question.USUAL,
                new CutChoice(true, all.backtest.choice(CutChoice.NONE).days()),
                null);
    }
}
