package org.mindose.cli;

import org.mindose.steps.DoseStep;
import org.mindose.store.Output;
import picocli.CommandLine.Command;

/** Runs {@link DoseStep} on the results in a run's folder. */
@Command(
        name = "dose",
        description =
                "Computes the minimal doses, remission curves, starting doses and population.json from the ranked fits.")
final class DoseCommand extends CohortStepCommand {
    @Override
    public void run() {
        Output.requireNotAnInput(out.folder.resolve("doses.csv"), files());
        DoseStep step = storedRun().doseStep();
        log().warn(step.save(out.folder).doses().warnings().stream()
                .filter(warning -> !step.tableWarnings().contains(warning))
                .toList());
    }
}
