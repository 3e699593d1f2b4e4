package org.mindose.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mindose.notice.Flags;
import org.mindose.steps.FitStep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "fit",
        description = "Samples the hierarchical posterior of one model, until every variable has converged.")
final class FitCommand extends StepCommand {
    @Option(
            names = Flags.MODEL,
            required = true,
            paramLabel = "MODEL",
            order = Help.USUAL,
            description = "The model's number or name.")
    String model = "";

    @Mixin
    SamplingOptions sampling = new SamplingOptions();

    @Mixin
    CheckpointsOptions checkpoints = new CheckpointsOptions();

    @Option(
            names = Flags.FROM,
            paramLabel = "DIR",
            description =
                    "The folder with the choice of noise, and with the screen's estimate, which saves a search. Default: RUN, if "
                            + Flags.OUT + " is RUN/fits/MODEL.")
    @Nullable
    Path from;

    @Option(
            names = Flags.BRIEF,
            order = Help.EFFORT,
            description = "Stops after 85 sweeps, as a run does for a model without weight.")
    boolean brief;

    @Override
    public void run() {
        new FitStep(
                        options.setup(),
                        input.paths(),
                        sampling.sampling(),
                        checkpoints.checkpointing(),
                        from == null ? out.folder.resolve("../..").normalize() : from)
                .runAlone(model, brief, out.folder);
    }
}
