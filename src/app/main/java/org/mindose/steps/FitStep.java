package org.mindose.steps;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mindose.fit.ChainFactory;
import org.mindose.fit.Fit;
import org.mindose.fit.FitSettings;
import org.mindose.fit.FitVariables;
import org.mindose.fit.Sampler;
import org.mindose.migration.LegacyCheckpoints;
import org.mindose.model.Model;
import org.mindose.numerics.Workers;
import org.mindose.options.SamplingOptions;
import org.mindose.population.ParameterPoint;
import org.mindose.rank.EffortStoppingRule;
import org.mindose.rank.FitScore;
import org.mindose.rank.LeaveOneOut;
import org.mindose.sampler.Chain;
import org.mindose.screen.Effort;
import org.mindose.store.CacheKey;
import org.mindose.store.CheckpointFile;
import org.mindose.store.Checksums;
import org.mindose.store.ComponentVersion;
import org.mindose.store.FitFile;
import org.mindose.store.Json;
import org.mindose.store.Output;

/**
 * Samples the hierarchical posterior of one model by MCMC, resuming from a checkpoint if there is one.
 *
 * @param effort how precise the fit must become
 * @param start the screen's estimate of the population; without it, the same estimate is computed again
 * @param checkpoints the folder in which the fit saves its state
 * @param checkpointInterval the minimum time between two checkpoints
 */
public record FitStep(
        InferenceProblem problem,
        Model model,
        Effort effort,
        SamplingOptions sampling,
        Optional<ParameterPoint> start,
        Path checkpoints,
        Duration checkpointInterval,
        Workers workers)
        implements AnalysisStep<FitStep.FitResult> {
    private static final int BUILD_CHECKSUM_DIGITS = 16;

    /** A fit, with its scores and its checkpoint. */
    public record FitResult(FitFile file, Fit fit, LeaveOneOut loo, CheckpointFile checkpoint) {}

    /** Creates a step that starts from the estimate in the screen's folder, if that folder has one. */
    public static FitStep fromScreen(
            Path screen,
            InferenceProblem problem,
            String model,
            Effort effort,
            SamplingOptions sampling,
            Path checkpoints,
            Duration checkpointInterval) {
        Model named = problem.setup().space().named(model);
        return new FitStep(
                problem,
                named,
                effort,
                sampling,
                ScreenStep.estimateCache(problem, named.name()).read(screen),
                checkpoints,
                checkpointInterval,
                problem.setup().workers());
    }

    /**
     * Returns the subfolder for this build's checkpoints, so that a resumed fit never mixes two versions of the code.
     */
    public static Path checkpointsOfThisBuild(Path checkpoints) {
        return checkpoints.resolve(CacheKey.BUILD_CHECKSUM.substring(0, BUILD_CHECKSUM_DIGITS));
    }

    FitStep withWorkers(Workers otherWorkers) {
        return new FitStep(problem, model, effort, sampling, start, checkpoints, checkpointInterval, otherWorkers);
    }

    @Override
    public String name() {
        return "fit-" + model.name();
    }

    @Override
    public List<?> arguments() {
        return List.of(problem.dependencies(List.of(model)), effort.label(), settings());
    }

    private FitSettings settings() {
        return sampling.settings(
                problem.setup().options().method.method(), problem.setup().seed());
    }

    @Override
    public FitResult compute() {
        AnalysisSetup setup = problem.setup();
        FitSettings settings = settings();
        settings.method().requireCanFit(model);
        FitVariables variables = problem.variables(model.name());
        // Look for a checkpoint of the current plugins first, then for one of their compatible earlier versions.
        List<List<ComponentVersion>> pluginVersions = setup.stampHistory(model, problem.noise());
        String prefix = effort.equals(Effort.FULL) ? model.name() : model.name() + "-" + effort.label();
        CheckpointFile checkpoint = pluginVersions.stream()
                .map(plugins -> checkpoint(prefix, plugins))
                .filter(CheckpointFile::exists)
                .findFirst()
                .orElseGet(() -> checkpoint(prefix, pluginVersions.get(0)));
        setup.log().line("Fitting model " + model.name() + " with " + settings.chains() + " chains.");
        ChainFactory initialiser = new ChainFactory(variables, settings, workers);
        List<Chain> chains = releasedCheckpoints(pluginVersions).stream()
                .flatMap(released -> released.legacyPositions(variables, settings).stream())
                .findFirst()
                .map(initialiser::startFrom)
                .orElseGet(() -> initialiser.startAround(start));
        EffortStoppingRule stoppingRule = new EffortStoppingRule(effort, setup.seed(), workers);
        Fit fit = new Sampler(variables, settings, workers, chains)
                .run(stoppingRule, checkpoint, new FitProgress(setup.log(), settings));
        LeaveOneOut loo = LeaveOneOut.of(fit.posterior(), workers);
        FitFile file = new FitFile(
                problem.provenance(),
                settings.withDraws(fit.round().draws()),
                fit.round().thin(),
                pluginVersions.get(0),
                FitScore.of(fit, stoppingRule, loo, setup.seed()));
        return new FitResult(file, fit, loo, checkpoint);
    }

    /** Returns the checkpoints that earlier releases may have left for this fit, with the newest plugins first. */
    private List<CheckpointFile> releasedCheckpoints(List<List<ComponentVersion>> pluginVersions) {
        List<CheckpointFile> candidates = new ArrayList<>();
        for (List<ComponentVersion> plugins : pluginVersions) {
            for (String prefix : LegacyCheckpoints.prefixes(checkpoints, model.name())) {
                candidates.add(checkpoint(prefix, plugins));
            }
        }
        return candidates;
    }

    /**
     * Returns this fit's checkpoint under some plugin versions. Its key is not a {@link CacheKey}, which changes
     * with every build, because a later release must find the checkpoint too.
     */
    private CheckpointFile checkpoint(String prefix, List<ComponentVersion> plugins) {
        String key =
                Checksums.of(Json.compact(List.of(problem.provenance().of(model), model.name(), settings(), plugins)));
        return new CheckpointFile(
                checkpoints, prefix, key, checkpointInterval, problem.setup().log()::line);
    }

    @Override
    public void write(FitResult fitted, Output out) {
        fitted.file.write(out, fitted.fit, fitted.loo, workers);
    }
}
