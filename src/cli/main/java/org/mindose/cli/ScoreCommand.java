package org.mindose.cli;

import java.util.ArrayList;
import java.util.List;
import org.mindose.notice.Flags;
import org.mindose.simulate.DesignVariant;
import org.mindose.steps.ScoreStep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "score", description = "Compares a synthetic cohort's results with its truth.json.")
final class ScoreCommand extends StepCommand.Later {
    @Option(
            names = Flags.NAME,
            paramLabel = "NAME",
            description = "The design's name in the tables. Default: ${DEFAULT-VALUE}.")
    String name = DesignVariant.GIVEN.label();

    @Option(names = Flags.FORECAST, description = "Also forecasts new synthetic patients.")
    boolean forecast;

    @Option(names = Flags.PLANS, description = "Also finds plans for new synthetic patients, and follows them.")
    boolean plans;

    @Option(
            names = Flags.TRUE_OBSERVATIONS,
            paramLabel = "NAME",
            split = ",",
            order = Help.SYNTHETIC,
            description = "The observation models that simulate those patients. Default: those of the analysis.")
    List<String> trueObservations = new ArrayList<>();

    @Mixin
    SimulationOptions simulation = new SimulationOptions();

    @Override
    public void run() {
        ScoreStep.run(
                options.setup(),
                input.paths(),
                simulation.simulation(),
                new ScoreStep.Scoring(name, forecast, plans, trueObservations),
                from(),
                out.folder);
    }
}
