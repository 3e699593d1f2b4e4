package org.mindose.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mindose.notice.Flags;
import org.mindose.report.Html;
import org.mindose.steps.Question;
import org.mindose.steps.TrialStep;
import org.mindose.trial.Outcome;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "trial", description = "Simulates a trial of some arms on the reference population or a cohort's.")
final class TrialCommand implements Runnable {
    @Option(
            names = Flags.ARMS,
            paramLabel = "FILE",
            required = true,
            order = Help.USUAL,
            description =
                    "The arms: plan,after,dose, where 'after' counts days from the start. The first is the control.")
    Path arms = Path.of("");

    @Option(
            names = Flags.BASELINE_VAF,
            paramLabel = "FRACTION",
            order = Help.USUAL,
            description = "The VAF at which every patient starts. Default: the population's own first VAFs.")
    @Nullable
    Double baseline;

    @Option(
            names = Flags.MONTHS,
            paramLabel = "NUMBER",
            order = Help.USUAL,
            description = "How long the trial lasts. Default: ${DEFAULT-VALUE}.")
    int months = 60;

    @Option(
            names = Flags.SIZE,
            paramLabel = "NUMBER",
            order = Help.USUAL,
            description = "The patients in each arm of a real trial, for its power.")
    @Nullable
    Integer size;

    @Option(
            names = Flags.TARGET_VAF,
            paramLabel = "FRACTION",
            order = Help.PLANS,
            description = "The level that the VAF should be brought under. Default: ${DEFAULT-VALUE}.")
    double target = Question.USUAL.targetVaf();

    @Option(
            names = Flags.DETECTION_LIMIT,
            paramLabel = "FRACTION",
            order = Help.PLANS,
            description = "The VAF under which it is undetectable. Default: ${DEFAULT-VALUE}.")
    double limit = Outcome.Levels.USUAL_LIMIT;

    @Mixin
    PopulationOption population = new PopulationOption();

    @Mixin
    OutputOption out = new OutputOption();

    @Mixin
    Options options = new Options();

    @Override
    public void run() {
        TrialStep.Request request = new TrialStep.Request(
                population.checked(options), arms, months, baseline, new Outcome.Levels(target, limit), size);
        options.watched(log -> TrialStep.run(options.settings(), log, request, out.folder))
                .lines()
                .forEach(options.log()::line);
        options.log().line("Report: " + out.folder.resolve(Html.NAME));
    }
}
