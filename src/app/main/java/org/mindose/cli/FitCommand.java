package org.mindose.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import org.mindose.options.OptionSection;
import org.mindose.screen.Effort;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs {@link FitStep} for one model, until every variable has converged. */
@Command(
        name = "fit",
        description = "Samples the hierarchical posterior of one model, until every variable has converged.")
final class FitCommand extends FittingCommand {
    @Option(
            names = "--model",
            paramLabel = "MODEL",
            required = true,
            order = OptionSection.USUAL,
            description = "The model's number or name.")
    String model = "";

    @Override
    Path from() {
        return requireNonNullElse(from.folder, out.folder.resolve("../..").normalize());
    }

    @Override
    public void run() {
        fit(storedRun().problem(), model, Effort.FULL, out.folder);
    }
}
