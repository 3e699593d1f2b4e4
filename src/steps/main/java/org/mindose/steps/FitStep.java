package org.mindose.steps;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.mindose.fit.Chains;
import org.mindose.fit.Fit;
import org.mindose.fit.FitSettings;
import org.mindose.fit.Sampler;
import org.mindose.fit.Variables;
import org.mindose.notice.Flags;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.numerics.Workers;
import org.mindose.rank.FitScore;
import org.mindose.rank.Goal;
import org.mindose.rank.LeaveOneOut;
import org.mindose.rank.RankingWarnings;
import org.mindose.sampler.Chain;
import org.mindose.screen.Effort;
import org.mindose.store.CheckpointFile;
import org.mindose.store.Checksums;
import org.mindose.store.FitFile;
import org.mindose.store.Json;
import org.mindose.store.Output;
import org.mindose.store.ScreenFile;
import org.mindose.store.Stamp;

/**
 * Samples the hierarchical posterior of models of one cohort.
 *
 * @param from the folder with the choice of noise and the screen's estimates; a fit that finds none there makes the same one itself
 */
public record FitStep(Setup setup, List<Path> input, Sampling sampling, Checkpointing checkpointing, Path from) {
    /** Fits some models into a run's folder, each with the effort of that label. Without any, it fits the screen's shortlist. */
    public void runAll(Map<String, String> efforts, Path run) {
        List<Map.Entry<String, Effort>> jobs = (efforts.isEmpty()
                        ? ScreenFile.read(from).efforts()
                        : efforts)
                .entrySet().stream()
                        .map(entry ->
                                Map.entry(setup.space().named(entry.getKey()).name(), Effort.of(entry.getValue())))
                        .toList();
        jobs.forEach(job ->
                run(job.getKey(), job.getValue(), run.resolve(FitFile.FOLDER).resolve(job.getKey())));
    }

    /** Fits one model outside any average: briefly, or until every variable has converged. */
    public void runAlone(String model, boolean brief, Path out) {
        run(model, brief ? Effort.BRIEF : Effort.FULL, out);
    }

    public void run(String model, Effort effort, Path out) {
        Analysis analysis = Analysis.read(setup, input, from);
        Variables variables = analysis.variables(model);
        FitSettings settings = sampling.settings(setup.settings().method(), setup.seed());
        Workers workers = setup.workers();
        Output.requireUsable(out);
        settings.method().requireFits(variables.model());
        List<Stamp> stamps = setup.stamps(List.of(variables.model()), analysis.noise());
        String name = variables.model().name();
        Path folder = Objects.requireNonNullElse(checkpointing.folder(), out);
        BiFunction<String, List<Stamp>, CheckpointFile> file = (prefix, plugins) -> new CheckpointFile(
                folder,
                prefix,
                Checksums.of(
                        Json.compact(List.of(analysis.provenance().of(variables.model()), name, settings, plugins))),
                checkpointing.pause(),
                setup.log()::line);
        List<List<Stamp>> generations = setup.continuedStamps(variables.model(), analysis.noise());
        String prefix = effort.equals(Effort.FULL) ? name : name + "-" + effort.label();
        CheckpointFile checkpoint = generations.stream()
                .map(plugins -> file.apply(prefix, plugins))
                .filter(CheckpointFile::exists)
                .findFirst()
                .orElseGet(() -> file.apply(prefix, stamps));
        setup.log().line("Fitting model " + name + " with " + settings.chains() + " chains.");
        Chains starting = new Chains(variables, settings, workers);
        List<Chain> chains = generations.stream()
                .flatMap(plugins ->
                        CheckpointFile.prefixes(folder, name).stream().map(released -> file.apply(released, plugins)))
                .flatMap(released -> released.releasedPositions(variables, settings).stream())
                .findFirst()
                .map(starting::from)
                .orElseGet(() -> starting.around(
                        analysis.estimateCache(variables.model()).read(from)));
        Goal goal = new Goal(effort, setup.seed(), workers);
        Fit fit = new Sampler(variables, settings, workers, chains)
                .run(goal, checkpoint, new FitWatcher(setup.log(), settings));
        LeaveOneOut loo = LeaveOneOut.of(fit.posterior(), workers);
        FitFile result = new FitFile(
                analysis.provenance(),
                settings.withDraws(fit.round().draws()),
                fit.round().thin(),
                stamps,
                FitScore.of(fit, goal, loo, setup.seed()));
        Output.into(out, output -> result.write(output, fit, loo, workers));
        // A cancelled job's container can outlive it and finish; its retry still needs the checkpoint.
        if (checkpointing.folder() == null) {
            checkpoint.discard();
        }
        if (!fit.converged() && effort.equals(Effort.FULL)) {
            setup.log()
                    .warn(List.of(Warning.of(
                            WarningCode.NOT_CONVERGED,
                            RankingWarnings.notConverged(result.score()) + " Do not rely on its numbers; try a higher "
                                    + Flags.MAX_SWEEPS + ".")));
        }
    }
}
