package org.mindose.cli;

import org.mindose.steps.ScreenStep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "screen", description = "Scores every model on every patient, and shortlists the best.")
final class ScreenCommand extends StepCommand.Later {
    @Mixin
    ModelsOption models = new ModelsOption();

    @Override
    public void run() {
        ScreenStep.run(options.setup(), input.paths(), models.choice, from(), out.folder);
    }
}
