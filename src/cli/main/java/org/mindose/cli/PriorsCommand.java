package org.mindose.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mindose.notice.Flags;
import org.mindose.steps.PriorsStep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "priors",
        description = "Prints the priors and bounds as a file for " + Flags.PRIORS
                + ", and draws what they imply for the minimal dose.")
final class PriorsCommand implements Runnable {
    @Option(
            names = Flags.MODELS,
            paramLabel = "LIST",
            order = Help.USUAL,
            description = "The models whose doses are drawn. Default: ${DEFAULT-VALUE}.")
    String models = "general,217";

    @Option(
            names = Flags.OUT,
            paramLabel = "DIR",
            order = Help.USUAL,
            description = "Also writes priors.txt there, and report.html with the doses for each set of clones.")
    @Nullable
    Path out;

    @Mixin
    Options options = new Options();

    @Override
    public void run() {
        options.print(PriorsStep.run(options.setup(), models, out));
    }
}
