package org.mindose.cli;

import org.mindose.steps.NoiseStep;
import picocli.CommandLine.Command;

/** Runs {@link NoiseStep} on a cohort. */
@Command(
        name = "noise",
        description = "Chooses the observation models from the data, and writes noise.json for the later steps.")
final class NoiseCommand extends CohortStepCommand {
    @Override
    public void run() {
        new NoiseStep(storedRun().beforeNoise()).save(out.folder);
    }
}
