package org.mindose.cli;

import java.nio.file.Path;
import org.mindose.notice.Flags;
import org.mindose.steps.PredictStep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "predict",
        description = "Computes the fractions, likelihood, minimal dose and response factors for given parameters.")
final class PredictCommand extends StepCommand {
    @Option(
            names = Flags.PARAMETERS,
            paramLabel = "FILE",
            required = true,
            order = Help.USUAL,
            description = "A table of model,patient,parameter,value.")
    Path parameters = Path.of("");

    @Override
    public void run() {
        PredictStep.run(options.setup(), input.paths(), parameters, out.folder);
    }
}
