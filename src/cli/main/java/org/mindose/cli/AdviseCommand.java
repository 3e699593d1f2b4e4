package org.mindose.cli;

import org.mindose.steps.AdviceStep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "advise",
        description =
                "Forecasts each patient from the ranked fits, and writes advice.csv; with plans, their tables too.")
final class AdviseCommand extends StepCommand.Later {
    @Mixin
    QuestionOptions question = new QuestionOptions();

    @Override
    public void run() {
        AdviceStep.run(options.setup(), input.paths(), question.question(), from(), out.folder);
    }
}
