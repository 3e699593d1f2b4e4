package org.mindose.cli;

import java.nio.file.Path;
import java.util.List;
import org.mindose.mapping.ReadingOptions;
import org.mindose.options.OptionSection;
import org.mindose.steps.HindcastStep;
import org.mindose.steps.InferenceProblem;
import org.mindose.steps.StoredRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs {@link HindcastStep} on the results of one cut of a backtest. */
@Command(
        name = "hindcast",
        description = "Forecasts the visits after one cut of a backtest, from the ranked fits to the visits before it.")
final class HindcastCommand extends CohortStepCommand {
    @Option(
            names = "--whole",
            paramLabel = "FILE",
            required = true,
            order = OptionSection.USUAL,
            description = "The cohort.csv that includes the hidden visits.")
    Path whole = Path.of("");

    @Option(
            names = "--cut",
            paramLabel = "DAY",
            required = true,
            order = OptionSection.USUAL,
            description = "The day after which the measurements were hidden.")
    double cut;

    @Override
    public void run() {
        StoredRun run = storedRun();
        InferenceProblem all =
                new StoredRun(from(), run.beforeNoise().setup(), ReadingOptions.NONE, List.of(whole)).beforeNoise();
        new HindcastStep(run.fits(), all, cut).save(out.folder);
    }
}
