package org.mindose.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.options.CheckpointOption;
import org.mindose.options.OptionSection;
import org.mindose.options.SamplingOptions;
import org.mindose.rank.RankingWarnings;
import org.mindose.screen.Effort;
import org.mindose.steps.FitStep;
import org.mindose.steps.InferenceProblem;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options and logic that {@code fit} and {@code fits} share. */
abstract class FittingCommand extends CohortStepCommand {
    @Option(
            names = "--checkpoints",
            paramLabel = "DIR",
            order = OptionSection.EFFORT,
            description = "The folder for checkpoints. Default: each fit's folder, until the fit ends.")
    @Nullable
    Path checkpoints;

    @Mixin
    SamplingOptions sampling = new SamplingOptions();

    @Mixin
    CheckpointOption checkpoint = new CheckpointOption();

    /** Fits one model, writes the fit into a folder, and warns if a full fit did not converge. */
    void fit(InferenceProblem problem, String model, Effort effort, Path folder) {
        FitStep.FitResult fitted = FitStep.fromScreen(
                        from(),
                        problem,
                        model,
                        effort,
                        sampling,
                        requireNonNullElse(checkpoints, folder),
                        checkpoint.interval())
                .save(folder);
        // Checkpoints under --checkpoints are kept: a cancelled job's container can outlive the job and finish the fit,
        // and the job's retry then still needs the checkpoint.
        if (checkpoints == null) {
            fitted.checkpoint().discard();
        }
        if (!fitted.fit().converged() && effort.equals(Effort.FULL)) {
            log().warn(List.of(Warning.of(
                    WarningCode.NOT_CONVERGED,
                    RankingWarnings.notConverged(fitted.file().score()))));
        }
    }
}
