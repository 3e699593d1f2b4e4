package org.mindose.cli;

import org.mindose.steps.ReportStep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "report",
        description = "Writes report.html, the numbers of its figures, and summary.json; with plans, their tables too.")
final class ReportCommand implements Runnable {
    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    OutputOption out = new OutputOption();

    @Mixin
    FromOption from = new FromOption();

    @Mixin
    QuestionOptions question = new QuestionOptions();

    @Mixin
    Options options = new Options();

    @Override
    public void run() {
        ReportStep.run(options.setup(), input.paths(), question.question(), from.folder(out), out.folder)
                .lines()
                .forEach(options.log()::line);
    }
}
