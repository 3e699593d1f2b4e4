package org.mindose.cli;

import org.mindose.steps.ReportStep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "report",
        description =
                "Writes report.html, the numbers of its figures, and summary.json. It also does the work of 'advise', if that is not done.")
final class ReportCommand extends StepCommand.Later {
    @Mixin
    QuestionOptions question = new QuestionOptions();

    @Mixin
    PreviousOption previous = new PreviousOption();

    @Override
    public void run() {
        ReportStep.run(options.setup(), input.paths(), question.question(), previous.read(), from(), out.folder)
                .lines()
                .forEach(options.log()::line);
    }
}
