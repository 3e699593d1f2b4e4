package org.mindose.cli;

import org.mindose.mapping.ReadingOptions;
import org.mindose.options.AnalysisOptions;
import org.mindose.options.OptionSection;
import org.mindose.options.Range;
import org.mindose.options.SeedOption;
import org.mindose.options.ThreadsOption;
import org.mindose.steps.AnalysisSetup;
import org.mindose.steps.ReferenceStep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs {@link ReferenceStep} on the bundled published trials. */
@Command(
        name = "reference",
        description =
                "Rebuilds the reference population from the published trials, and predicts each trial from the others.")
final class ReferenceCommand extends Subcommand {
    private final AnalysisOptions analysis = new AnalysisOptions();

    @Mixin
    SeedOption seed = analysis.seed;

    @Mixin
    ThreadsOption threads = analysis.threads;

    @Range(min = 100, max = 1e6)
    @Option(
            names = "--draws",
            paramLabel = "NUMBER",
            order = OptionSection.EFFORT,
            description = "The number of draws from the priors. Default: ${DEFAULT-VALUE}.")
    int draws = 15_000;

    @Mixin
    OutputOption out = new OutputOption();

    @Override
    public void run() {
        ReferenceStep.run(AnalysisSetup.of(analysis, ReadingOptions.NONE, log()), draws, out.folder);
    }
}
