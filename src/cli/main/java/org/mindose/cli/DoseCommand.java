package org.mindose.cli;

import org.mindose.steps.DoseStep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "dose",
        description =
                "Derives minimal doses, remission curves, starting doses and population.json from the ranked fits.")
final class DoseCommand implements Runnable {
    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    OutputOption out = new OutputOption();

    @Mixin
    FromOption from = new FromOption();

    @Mixin
    Options options = new Options();

    @Override
    public void run() {
        DoseStep.run(options.setup(), input.paths(), from.folder(out), out.folder);
    }
}
