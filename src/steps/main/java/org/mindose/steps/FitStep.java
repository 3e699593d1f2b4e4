package org.mindose.steps;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.mindose.fit.Fit;
import org.mindose.fit.FitSettings;
import org.mindose.fit.Sampler;
import org.mindose.fit.Variables;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.numerics.Workers;
import org.mindose.rank.FitScore;
import org.mindose.rank.LeaveOneOut;
import org.mindose.rank.RankingWarnings;
import org.mindose.screen.CohortMaximum;
import org.mindose.store.CheckpointFile;
import org.mindose.store.Checksums;
import org.mindose.store.FitFile;
import org.mindose.store.Json;
import org.mindose.store.Output;
import org.mindose.store.Stamp;

/** Samples the hierarchical posterior of one model. */
public final class FitStep {
    private FitStep() {}

    /** Starts from the maximum that a screen has left in {@code from}, and otherwise finds the same one itself. */
    public static void run(
            Setup setup,
            List<Path> input,
            String model,
            Sampling sampling,
            Checkpointing checkpointing,
            Path from,
            Path out) {
        Analysis analysis = Analysis.read(setup, input, from);
        Variables variables = analysis.variables(model);
        String name = variables.model().name();
        FitSettings settings = sampling.settings(setup.settings().method(), setup.seed());
        Workers workers = setup.workers();
        Output.requireUsable(out);
        List<Stamp> stamps = setup.stamps(List.of(variables.model()), analysis.noise());

        Path checkpoints = checkpointing.folder();
        Function<List<Stamp>, CheckpointFile> under = plugins -> new CheckpointFile(
                checkpoints == null ? out : checkpoints,
                sampling.brief() ? name + "-brief" : name,
                Checksums.of(
                        Json.compact(List.of(analysis.provenance().of(variables.model()), name, settings, plugins))),
                checkpointing.pause(),
                setup.log()::line);
        CheckpointFile earlier = under.apply(setup.continuedStamps(variables.model(), analysis.noise()));
        CheckpointFile checkpoint = earlier.exists() ? earlier : under.apply(stamps);
        setup.log().line("Fitting model " + name + " with " + settings.chains() + " chains.");
        Optional<CohortMaximum> screened = analysis.maximumCache(variables.model())
                .read(from)
                .map(found -> found.restore(variables.model(), analysis.cohort(), analysis.noise()));
        Fit fit = new Sampler(variables, settings, workers, screened)
                .run(sampling.brief(), checkpoint, new FitWatcher(setup.log(), settings, sampling.brief()));
        LeaveOneOut loo = LeaveOneOut.of(fit.posterior(), workers);
        FitFile file = new FitFile(
                analysis.provenance(),
                settings.withDraws(fit.draws()),
                fit.thin(),
                stamps,
                FitScore.of(fit, sampling.brief(), loo, setup.seed(), workers));
        Output.into(out, output -> file.write(output, fit, loo, workers));
        // A cancelled job's container can outlive it and finish; its retry still needs the checkpoint.
        if (checkpoints == null) {
            checkpoint.discard();
        }
        if (!fit.converged() && !sampling.brief()) {
            setup.log()
                    .warn(List.of(Warning.of(
                            WarningCode.NOT_CONVERGED,
                            RankingWarnings.notConverged(file.score())
                                    + " Do not rely on its numbers; try a higher --max-sweeps.")));
        }
    }
}
