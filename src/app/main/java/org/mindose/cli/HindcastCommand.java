package org.mindose.cli;

import java.nio.file.Path;
import java.util.List;
import org.mindose.mapping.Hints;
import org.mindose.options.Section;
import org.mindose.steps.HindcastStep;
import org.mindose.steps.Problem;
import org.mindose.steps.StoredRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs {@link HindcastStep} on the results of one cut of a backtest. */
@Command(
        name = "hindcast",
        description = "Forecasts the visits after one cut of a backtest, from the ranked fits to the visits before it.")
final class HindcastCommand extends StepCommand {
    @Option(
            names = "--whole",
            paramLabel = "FILE",
            required = true,
            order = Section.USUAL,
            description = "The cohort.csv that includes the hidden visits.")
    Path whole = Path.of("");

    @Option(
            names = "--cut",
            paramLabel = "DAY",
            required = true,
            order = Section.USUAL,
            description = "The day after which the measurements were hidden.")
    double cut;

    @Override
    public void run() {
        StoredRun run = storedRun();
        Problem all = new StoredRun(from(), run.beforeNoise().setup(), Hints.NONE, List.of(whole)).beforeNoise();
        new HindcastStep(run.fits(), all, cut).save(out.folder);
    }
}
