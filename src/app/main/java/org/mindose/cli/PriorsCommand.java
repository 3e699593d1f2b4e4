package org.mindose.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mindose.mapping.ReadingOptions;
import org.mindose.options.AnalysisOptions;
import org.mindose.options.BiologyOptions;
import org.mindose.options.OptionSection;
import org.mindose.options.PluginsOption;
import org.mindose.options.SeedOption;
import org.mindose.steps.AnalysisSetup;
import org.mindose.steps.PriorsStep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs {@link PriorsStep}, and prints its file of priors. */
@Command(
        name = "priors",
        description = "Prints the priors and bounds as a file for --priors, with the minimal doses that they imply.")
final class PriorsCommand extends Subcommand {
    @Option(
            names = "--models",
            paramLabel = "LIST",
            order = OptionSection.USUAL,
            description = "The models whose prior doses are shown. Default: ${DEFAULT-VALUE}.")
    String models = "general,217";

    @Option(
            names = "--out",
            paramLabel = "DIR",
            order = OptionSection.USUAL,
            description = "Also writes priors.txt, and a report.html of the prior doses, to this folder.")
    @Nullable
    Path out;

    private final AnalysisOptions analysis = new AnalysisOptions();

    @Mixin
    SeedOption seed = analysis.seed;

    @Mixin
    PluginsOption plugins = analysis.plugins;

    @Mixin
    BiologyOptions biology = analysis.biology;

    @Override
    public void run() {
        print(PriorsStep.run(AnalysisSetup.of(analysis, ReadingOptions.NONE, log()), models, out));
    }
}
