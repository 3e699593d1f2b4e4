package org.mindose.cli;

import org.mindose.steps.NoiseStep;
import picocli.CommandLine.Command;

@Command(
        name = "noise",
        description = "Lets the data choose the observation models, for the steps that find its noise.json.")
final class NoiseCommand extends StepCommand {
    @Override
    public void run() {
        new NoiseStep(stored().beforeNoise()).save(out.folder);
    }
}
