package org.mindose.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mindose.mapping.Hints;
import org.mindose.options.AnalysisOptions;
import org.mindose.options.BiologyOptions;
import org.mindose.options.PluginsOption;
import org.mindose.options.Section;
import org.mindose.options.SeedOption;
import org.mindose.steps.PriorsStep;
import org.mindose.steps.Setup;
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
            order = Section.USUAL,
            description = "The models whose prior doses are shown. Default: ${DEFAULT-VALUE}.")
    String models = "general,217";

    @Option(
            names = "--out",
            paramLabel = "DIR",
            order = Section.USUAL,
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
        print(PriorsStep.run(Setup.of(analysis, Hints.NONE, log()), models, out));
    }
}
