package org.mindose.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import org.mindose.notice.Flags;
import org.mindose.notice.Refusal;
import org.mindose.report.Html;
import org.mindose.steps.ForecastStep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "forecast",
        description =
                "Forecasts and advises new patients from a cohort's population.json, and compares or finds plans of future doses.")
final class ForecastCommand extends StepCommand {
    private static final List<String> OF_THE_COHORT = List.of(
            Flags.MAX_DOSE,
            Flags.CONSTANTS,
            Flags.PRIORS,
            Flags.COVARIATES,
            Flags.PK,
            Flags.PK_RATE,
            Flags.OBSERVATIONS,
            Flags.SIGMA_M,
            Flags.NOISE);

    @Option(
            names = Flags.POPULATION,
            paramLabel = "FILE",
            required = true,
            order = Help.USUAL,
            description = "The population.json of a run.")
    Path populationFile = Path.of("");

    @Mixin
    QuestionOptions question = new QuestionOptions();

    @Override
    public void run() {
        refuseOptionsOfTheCohort();
        options.watched(log -> ForecastStep.run(
                        options.settings(), log, populationFile, input.paths(), question.question(), out.folder))
                .lines()
                .forEach(options.log()::line);
        options.log().line("Report: " + out.folder.resolve(Html.NAME));
    }

    private void refuseOptionsOfTheCohort() {
        for (String option : OF_THE_COHORT) {
            if (requireNonNull(options.command).commandLine().getParseResult().hasMatchedOption(option)) {
                throw new Refusal(option + " cannot be changed in a forecast: " + populationFile
                        + " holds the cohort's own. Leave it out.");
            }
        }
    }
}
