package org.mindose.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mindose.fit.Fit;
import org.mindose.fit.FitSettings;
import org.mindose.fit.Sampler;
import org.mindose.fit.Variables;
import org.mindose.numerics.Workers;
import org.mindose.rank.FitScore;
import org.mindose.rank.LeaveOneOut;
import org.mindose.rank.RankingWarnings;
import org.mindose.store.CheckpointFile;
import org.mindose.store.Checksums;
import org.mindose.store.FitFile;
import org.mindose.store.Json;
import org.mindose.store.Output;
import org.mindose.store.Stamp;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "fit", description = "Samples the hierarchical posterior of one model.")
final class FitCommand implements Runnable {
    @Mixin
    InputOptions input = new InputOptions();

    @Option(
            names = "--model",
            required = true,
            description = "The model's number or name.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    String model = "";

    @Mixin
    OutputOption out = new OutputOption();

    @Mixin
    SamplingOptions sampling = new SamplingOptions();

    @Option(
            names = "--checkpoints",
            paramLabel = "DIR",
            description = "Where to keep a checkpoint. Default: the output folder, until the fit is done.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    @Nullable
    Path checkpoints;

    @Option(names = "--checkpoint-seconds", description = "The least time between checkpoints.")
    double checkpointSeconds = 30;

    @Mixin
    Options options = new Options();

    @Override
    public void run() {
        Analysis analysis = Analysis.of(options, input.files());
        Variables variables = analysis.variables(model);
        String name = variables.model().name();
        FitSettings settings = sampling.settings(options);
        Workers workers = options.workers();
        Output.requireUsable(out.folder);
        List<Stamp> stamps = analysis.setup().stamps(List.of(variables.model()), analysis.noise());

        String key = Checksums.of(Json.compact(List.of(analysis.basis(), name, settings, stamps)));
        Duration pause =
                Duration.ofMillis(Math.round(1000 * Options.within("--checkpoint-seconds", checkpointSeconds, 0, 1e6)));
        CheckpointFile checkpoint =
                new CheckpointFile(checkpoints == null ? out.folder : checkpoints, name, key, pause, options::log);
        options.log("Fitting model " + name + " with " + settings.chains() + " chains.");
        Fit fit = new Sampler(variables, settings, workers)
                .run(
                        checkpoint,
                        round -> options.progress("Model " + name + " after " + round.sweeps() + " sweeps: "
                                + RankingWarnings.mixing(round.greatestRhat(), round.leastEss())
                                + (round.converged() ? "; converged." : "; not converged.")));
        LeaveOneOut loo = LeaveOneOut.of(fit.posterior(), workers);
        FitFile file = new FitFile(analysis.basis(), settings, fit.thin(), stamps, FitScore.of(fit, loo, options.seed));
        out.write(output -> file.write(output, fit, loo, workers));
        // A cancelled job's container can outlive it and finish; its retry still needs the checkpoint.
        if (checkpoints == null) {
            checkpoint.discard();
        }
        if (!fit.converged()) {
            options.log("Warning: " + RankingWarnings.notConverged(file.score())
                    + " Do not rely on its numbers; try a higher --max-sweeps.");
        }
    }
}
