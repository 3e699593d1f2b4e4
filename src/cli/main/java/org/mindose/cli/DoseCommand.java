package org.mindose.cli;

import org.mindose.steps.DoseStep;
import picocli.CommandLine.Command;

@Command(
        name = "dose",
        description =
                "Derives minimal doses, remission curves, starting doses and population.json from the ranked fits.")
final class DoseCommand extends StepCommand.Later {
    @Override
    public void run() {
        DoseStep.run(options.setup(), input.paths(), from(), out.folder);
    }
}
