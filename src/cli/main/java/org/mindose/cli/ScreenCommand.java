package org.mindose.cli;

import org.mindose.steps.ScreenStep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "screen", description = "Scores every model on every patient, and shortlists the best.")
final class ScreenCommand implements Runnable {
    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    OutputOption out = new OutputOption();

    @Mixin
    ModelsOption models = new ModelsOption();

    @Mixin
    FromOption from = new FromOption();

    @Mixin
    Options options = new Options();

    @Override
    public void run() {
        ScreenStep.run(options.setup(), input.paths(), models.choice, from.folder(out), out.folder);
    }
}
