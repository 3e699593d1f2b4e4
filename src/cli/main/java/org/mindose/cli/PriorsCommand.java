package org.mindose.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mindose.steps.PriorsStep;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "priors",
        description =
                "Prints the priors and bounds as a file for --priors, and draws what they imply for the minimal dose.")
final class PriorsCommand implements Runnable {
    @Option(names = "--models", description = "The models whose doses are drawn.")
    String models = "general,217";

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Also writes priors.txt there, and report.html with the doses for each set of clones.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    @Nullable
    Path out;

    @Mixin
    Options options = new Options();

    @Override
    public void run() {
        options.print(PriorsStep.run(options.setup(), models, out));
    }
}
