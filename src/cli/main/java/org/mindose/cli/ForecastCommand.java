package org.mindose.cli;

import java.nio.file.Path;
import org.mindose.report.Html;
import org.mindose.steps.ForecastStep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "forecast",
        description =
                "Forecasts and advises new patients from the reference population or a cohort's, and compares or finds plans of future doses.")
final class ForecastCommand extends StepCommand {
    @Mixin
    PopulationOption population = new PopulationOption();

    @Mixin
    QuestionOptions question = new QuestionOptions();

    @Override
    public void run() {
        Path populationFile = population.checked(options);
        options.watched(log -> ForecastStep.run(
                        options.settings(), log, populationFile, input.paths(), question.question(), out.folder))
                .lines()
                .forEach(options.log()::line);
        options.log().line("Report: " + out.folder.resolve(Html.NAME));
    }
}
