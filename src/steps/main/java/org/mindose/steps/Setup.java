package org.mindose.steps;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mindose.api.Constants;
import org.mindose.api.NoiseParameter;
import org.mindose.api.ObservationModel;
import org.mindose.cells.Findings;
import org.mindose.cells.UserFile;
import org.mindose.mapping.Hints;
import org.mindose.model.Biology;
import org.mindose.model.Model;
import org.mindose.model.ModelChoice;
import org.mindose.model.ModelSpace;
import org.mindose.model.Noise;
import org.mindose.notice.Flags;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;
import org.mindose.numerics.Workers;
import org.mindose.plugin.Installed;
import org.mindose.plugin.Plugins;
import org.mindose.plugin.PriorsFile;
import org.mindose.population.Effects;
import org.mindose.readers.CohortReader;
import org.mindose.readers.ConstantsReader;
import org.mindose.store.Bundled;
import org.mindose.store.Stamp;

/** What the options stand for: the biology, the plugins, the model space and the observation models. */
public record Setup(
        Settings settings,
        Log log,
        Findings findings,
        Biology biology,
        Plugins plugins,
        PriorsFile priors,
        ModelSpace space,
        Noise noise) {

    public static Setup of(Settings settings, Log log) {
        Findings findings = new Findings();
        Constants constants = settings.constants() == null
                ? Constants.PAPER
                : ConstantsReader.read(
                        UserFile.read(settings.constants()), settings.hints().forOtherFiles(), findings);
        Biology biology = new Biology(constants, settings.maxDose(), settings.pkRate());
        noteScale(biology, findings);
        Plugins plugins = Home.plugins(settings, constants, log);
        return of(
                settings,
                log,
                findings,
                biology,
                plugins,
                priors(settings.priors(), plugins, biology, findings),
                settings.observations(),
                settings.fixed());
    }

    /** A task gets only the changes, which the launch node has checked against every plugin. */
    private static PriorsFile priors(@Nullable Path path, Plugins plugins, Biology biology, Findings findings) {
        if (path == null) {
            return PriorsFile.NONE;
        }
        UserFile file = UserFile.read(path);
        return Home.isTask()
                ? PriorsFile.ofChanges(file.name(), file.text().lines().toList())
                : PriorsFile.read(file, plugins, biology, findings);
    }

    private static void noteScale(Biology biology, Findings findings) {
        if (biology.maxDose() != Biology.PAPER.maxDose()) {
            findings.assume("Slopes and steepness are per " + Numbers.format(biology.maxDose())
                    + " µg/week, so their bounds allow other curves than the paper's do.");
        }
    }

    static Setup of(
            Settings settings,
            Log log,
            Findings findings,
            Biology biology,
            Plugins plugins,
            PriorsFile priors,
            List<String> observationNames,
            Map<String, Double> fixed) {
        settings.hints().requireKnownUnits();

        List<ObservationModel> observations = plugins.observations(observationNames, Bundled.paperObservations());
        List<NoiseParameter> parameters = observations.stream()
                .flatMap(model -> model.parameters().stream())
                .toList();
        fixed.forEach((name, value) -> {
            NoiseParameter parameter = parameters.stream()
                    .filter(known -> known.name().equals(name))
                    .findFirst()
                    .orElseThrow(() -> new Refusal(
                            "No observation model in use has a parameter " + Findings.quote(name) + " to fix. "
                                    + Names.suggest(
                                            name,
                                            parameters.stream()
                                                    .map(NoiseParameter::name)
                                                    .toList())));
            if (!Double.isFinite(parameter.prior().logDensity(value))) {
                throw new Refusal(name + " cannot be fixed at " + value + ". Its usual range is "
                        + Numbers.format(parameter.lower()) + " to " + Numbers.format(parameter.upper()) + ".");
            }
        });
        return new Setup(
                settings,
                log,
                findings,
                biology,
                plugins,
                priors,
                new ModelSpace(plugins.shapes(), plugins.dynamics(), Bundled.paperModels(), biology, priors.priors()),
                new Noise(observations, fixed, priors.priors()));
    }

    /** Returns the models that {@code --models} names. The paper's method and the classic analysis leave out the standalone ones. */
    public List<Model> models(String choice) {
        List<Model> named = ModelChoice.select(space, choice);
        List<Model> models = named.stream()
                .filter(model -> settings.isExtended() || !model.isStandalone())
                .toList();
        if (models.isEmpty() || (models.size() < named.size() && ModelChoice.namesStandalone(space, choice))) {
            throw new Refusal(Flags.MODELS + " names a standalone model, which "
                    + (settings.classic() ? Flags.CLASSIC : Flags.METHOD + " paper")
                    + " leaves out. Drop one of the two.");
        }
        models.forEach(settings.method()::requireFits);
        return models;
    }

    /** Refuses covariates that a whole run of some models could not use. */
    public void requireUseOfCovariates(List<Model> models, boolean synthetic) {
        if (!settings.covariates().isEmpty() && (synthetic || models.stream().noneMatch(Effects::actIn))) {
            throw new Refusal(
                    synthetic
                            ? Flags.COVARIATES + " needs " + Flags.INPUT + " beside it: a synthetic cohort has none."
                            : Flags.COVARIATES
                                    + " act in the general model and in dynamics with a dose on a log scale, and this run has neither. Add one to "
                                    + Flags.MODELS + ", and use neither " + Flags.CLASSIC + " nor " + Flags.METHOD
                                    + " paper.");
        }
    }

    /** Returns the installed models of the paper, by which the data choose their noise. */
    public List<Model> probes() {
        Set<String> paper = Bundled.paperModels().keySet();
        return settings.leavesNoiseOpen() ? space.where(names -> paper.contains(String.join("_", names))) : List.of();
    }

    /** Returns the observation models that the data may choose in place of one. */
    public List<ObservationModel> choicesFor(ObservationModel model) {
        return Stream.concat(
                        Stream.of(model),
                        plugins.observations().stream()
                                .filter(other -> settings.leavesNoiseOpen()
                                        && Bundled.otherObservations()
                                                .getOrDefault(model.name(), List.of())
                                                .contains(other.name())
                                        && other.columns().equals(model.columns())))
                .toList();
    }

    /** Returns this with other observation models. */
    Setup observing(List<String> names) {
        return of(settings, log, findings, biology, plugins, priors, names, settings.fixed());
    }

    /** Returns this for another step, which loads no plugin again and starts with none of this one's findings. */
    Setup forStep(Hints hints, Workers workers, Log stepLog) {
        Findings fresh = new Findings();
        noteScale(biology, fresh);
        return new Setup(settings.with(hints, workers), stepLog, fresh, biology, plugins, priors, space, noise);
    }

    long seed() {
        return settings.seed();
    }

    Workers workers() {
        return settings.workers();
    }

    /** Runs some jobs on the workers. Unless the verb is empty, it tells the user of each tenth of them that is done. */
    <R> List<R> counting(int count, String verb, String noun, IntFunction<R> job) {
        AtomicInteger finished = new AtomicInteger();
        return workers().map(count, i -> {
            R result = job.apply(i);
            int done = finished.incrementAndGet();
            log.advance(done, count);
            if (!verb.isEmpty() && 10 * done / count > 10 * (done - 1) / count) {
                log.line(verb + " " + done + " of " + Names.count(count, noun) + ".");
            }
            return result;
        });
    }

    CohortReader reader() {
        return new CohortReader(noise.models(), settings.hints(), biology.maxDose(), findings);
    }

    /** Tells the user what was assumed so far. */
    public void report() {
        log.note(findings.assumptions());
        log.warn(findings.warnings());
    }

    List<Stamp> stamps(List<Model> models, Noise used) {
        return stamps(plugins.usedBy(models, used.models()));
    }

    /** Returns the stamps of a model's plugins as they are, and then as they were in each release whose files they continue. */
    List<List<Stamp>> continuedStamps(Model model, Noise used) {
        List<Installed> own = plugins.usedBy(List.of(model), used.models());
        return IntStream.rangeClosed(
                        0,
                        own.stream()
                                .mapToInt(plugin -> plugin.continues().size())
                                .max()
                                .orElse(0))
                .mapToObj(back -> own.stream()
                        .map(plugin -> new Stamp(plugin.id(), plugin.version(), plugin.sha256Before(back)))
                        .toList())
                .toList();
    }

    static Stamp product() {
        return new Stamp("mindose", Bundled.version(), Bundled.productChecksum());
    }

    static List<Stamp> stamps(List<Installed> installed) {
        return installed.stream()
                .map(plugin -> new Stamp(plugin.id(), plugin.version(), plugin.sha256()))
                .toList();
    }
}
