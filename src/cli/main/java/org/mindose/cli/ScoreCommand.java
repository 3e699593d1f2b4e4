package org.mindose.cli;

import java.util.ArrayList;
import java.util.List;
import org.mindose.simulate.DesignVariant;
import org.mindose.steps.ScoreStep;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "score", description = "Compares a synthetic cohort's results with its truth.json.")
final class ScoreCommand implements Runnable {
    @Option(names = "--name", description = "The design's name in the tables.")
    String name = DesignVariant.GIVEN.label();

    @Option(names = "--forecast", description = "Also forecasts new synthetic patients.")
    boolean forecast;

    @Option(names = "--plans", description = "Also finds plans for new synthetic patients, and follows them.")
    boolean plans;

    @Option(
            names = "--true-observations",
            paramLabel = "NAME",
            split = ",",
            description = "The observation models that simulate those patients. Default: those of the analysis.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    List<String> trueObservations = new ArrayList<>();

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    OutputOption out = new OutputOption();

    @Mixin
    FromOption from = new FromOption();

    @Mixin
    SimulationOptions simulation = new SimulationOptions();

    @Mixin
    Options options = new Options();

    @Override
    public void run() {
        ScoreStep.run(
                options.setup(),
                input.paths(),
                simulation.simulation(),
                new ScoreStep.Scoring(name, forecast, plans, trueObservations),
                from.folder(out),
                out.folder);
    }
}
