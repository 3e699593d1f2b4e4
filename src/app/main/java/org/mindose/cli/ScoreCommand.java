package org.mindose.cli;

import org.mindose.options.SimulationOptions;
import org.mindose.options.TrueNoiseOption;
import org.mindose.simulate.DesignVariant;
import org.mindose.steps.CohortSimulator;
import org.mindose.steps.ScoreStep;
import org.mindose.steps.StoredRun;
import org.mindose.store.Output;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs {@link ScoreStep} on the results of one synthetic cohort. */
@Command(name = "score", description = "Compares a synthetic cohort's results with the true values in its truth.json.")
final class ScoreCommand extends CohortStepCommand {
    @Option(
            names = "--name",
            paramLabel = "NAME",
            description = "The design's name in the tables. Default: ${DEFAULT-VALUE}.")
    String name = DesignVariant.GIVEN.label();

    @Option(names = "--forecast", description = "Also forecasts new synthetic patients.")
    boolean forecast;

    @Option(
            names = "--plans",
            description = "Also finds plans for new synthetic patients, and simulates their outcomes.")
    boolean plans;

    @Mixin
    TrueNoiseOption trueNoise = new TrueNoiseOption();

    @Mixin
    SimulationOptions simulation = new SimulationOptions();

    @Override
    public void run() {
        StoredRun run = storedRun();
        CohortSimulator simulator = new CohortSimulator(run.beforeNoise().setup(), table.readingOptions(), simulation);
        Output.into(out.folder, new ScoreStep(run, simulator, trueNoise.names, name, forecast, plans).compute()::write);
    }
}
