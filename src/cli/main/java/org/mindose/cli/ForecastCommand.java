package org.mindose.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mindose.forecast.Projection;
import org.mindose.notice.Refusal;
import org.mindose.steps.ForecastStep;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "forecast",
        description =
                "Gives new patients' minimal doses from a cohort's population.json, and compares or finds plans of future doses.")
final class ForecastCommand implements Runnable {
    private static final List<String> OF_THE_COHORT = List.of(
            "--max-dose",
            "--constants",
            "--priors",
            "--covariates",
            "--pk",
            "--pk-rate",
            "--observations",
            "--sigma-m",
            "--noise");

    @Option(
            names = "--population",
            paramLabel = "FILE",
            required = true,
            description = "The population.json of a run.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    Path populationFile = Path.of("");

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    OutputOption out = new OutputOption();

    @Option(
            names = "--plan",
            paramLabel = "FILE",
            description =
                    "Future doses: plan,after,dose, and optionally patient. 'after' counts days from the last visit; 'day' in its place counts from the first dose.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    @Nullable
    Path plan;

    @Option(names = "--target-vaf", description = "The level that a plan should bring the VAF under, as a fraction.")
    double targetVaf = Projection.Goal.USUAL_LEVEL;

    @Option(
            names = "--target-day",
            description = "The day by which it should. Default: three years after the last visit.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    @Nullable
    Double targetDay;

    @Option(
            names = "--relapse-rise",
            description = "The rise of the VAF above its lowest value that counts as relapse.")
    double relapseRise = Projection.Goal.USUAL_RISE;

    @Mixin
    SearchOptions search = new SearchOptions();

    @Mixin
    Options options = new Options();

    @Override
    public void run() {
        refuseOptionsOfTheCohort();
        ForecastStep.run(
                options.settings(),
                options.log(),
                populationFile,
                input.paths(),
                new ForecastStep.Question(plan, targetVaf, targetDay, relapseRise, search.search()),
                out.folder);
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
