package org.mindose.cli;

import org.mindose.options.EffortOption;
import org.mindose.options.ModelsOption;
import org.mindose.rank.RankingWarnings;
import org.mindose.steps.InferenceProblem;
import org.mindose.steps.ScreenStep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Runs {@link ScreenStep} on a cohort. */
@Command(name = "screen", description = "Fits every model by maximum likelihood, and shortlists the best for sampling.")
final class ScreenCommand extends CohortStepCommand {
    @Mixin
    ModelsOption models = new ModelsOption();

    @Mixin
    EffortOption effort = new EffortOption();

    @Override
    public void run() {
        InferenceProblem problem = storedRun().problem();
        ScreenStep.ScreenResult screened =
                new ScreenStep(problem, problem.setup().models(models.choice), effort).save(out.folder);
        log().warn(RankingWarnings.onScreen(screened.file().models()));
    }
}
