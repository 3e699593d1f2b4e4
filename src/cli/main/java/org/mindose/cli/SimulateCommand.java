package org.mindose.cli;

import org.mindose.steps.SimulateStep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "simulate", description = "Writes a synthetic cohort, with the truth beside it.")
final class SimulateCommand implements Runnable {

    @Mixin
    OutputOption out = new OutputOption();

    @Mixin
    SimulationOptions simulation = new SimulationOptions();

    @Mixin
    Options options = new Options();

    @Override
    public void run() {
        SimulateStep.run(options.setup(), simulation.simulation(), out.folder);
    }
}
