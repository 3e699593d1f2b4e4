package org.mindose.cli;

import org.mindose.steps.NoiseStep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "noise",
        description = "Lets the data choose the observation models, for the steps that find its noise.json.")
final class NoiseCommand implements Runnable {
    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    OutputOption out = new OutputOption();

    @Mixin
    Options options = new Options();

    @Override
    public void run() {
        NoiseStep.run(options.setup(), input.paths(), out.folder);
    }
}
