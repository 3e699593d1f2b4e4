package org.mindose.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import org.mindose.notice.Flags;
import org.mindose.steps.FitStep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "fits",
        description = "Fits the screen's shortlist as a run does, each model for as long as the averaged answer needs.")
final class FitsCommand extends StepCommand.Later {
    @Option(
            names = Flags.EFFORTS,
            paramLabel = "MODEL=EFFORT",
            split = ",",
            order = Help.EFFORT,
            description = "Fits only these models, with efforts as screen.json gives them.")
    Map<String, String> efforts = new LinkedHashMap<>();

    @Mixin
    SamplingOptions sampling = new SamplingOptions();

    @Mixin
    CheckpointsOptions checkpoints = new CheckpointsOptions();

    @Override
    public void run() {
        new FitStep(options.setup(), input.paths(), sampling.sampling(), checkpoints.checkpointing(), from())
                .runAll(efforts, out.folder);
    }
}
