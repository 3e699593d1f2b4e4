package org.mindose.steps;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.mindose.api.Constants;
import org.mindose.api.NoiseParameter;
import org.mindose.api.ObservationModel;
import org.mindose.cells.Findings;
import org.mindose.cells.UserFile;
import org.mindose.fit.Method;
import org.mindose.mapping.Hints;
import org.mindose.model.Biology;
import org.mindose.model.Model;
import org.mindose.model.ModelChoice;
import org.mindose.model.ModelSpace;
import org.mindose.model.Noise;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;
import org.mindose.numerics.Workers;
import org.mindose.options.AnalysisOptions;
import org.mindose.options.BiologyOptions;
import org.mindose.plugin.Installed;
import org.mindose.plugin.Plugins;
import org.mindose.plugin.PriorsFile;
import org.mindose.population.Effects;
import org.mindose.readers.ConstantsReader;
import org.mindose.store.Bundled;
import org.mindose.store.Fingerprint;
import org.mindose.store.Stamp;

/**
 * Everything that the options define before a cohort is read: the biological constants, the plugins, the priors, the
 * model space and the observation models.
 */
public record Setup(
        AnalysisOptions options,
        Log log,
        Biology biology,
        Plugins plugins,
        PriorsFile priors,
        ModelSpace space,
        Noise noise) {

    /** Loads the plugins and the files that the options name. The hints give those files' decimal mark. */
    public static Setup of(AnalysisOptions options, Hints hints, Log log) {
        Findings findings = new Findings();
        BiologyOptions given = options.biology;
        Constants constants = given.constants == null
                ? Constants.PAPER
                : ConstantsReader.read(UserFile.read(given.constants), hints.forOtherFiles(), findings);
        Biology biology = new Biology(constants, given.maxDose, given.eliminationRate());
        Plugins plugins = Home.plugins(options.plugins.paths, constants, log);
        PriorsFile priors = priors(given.priors, plugins, biology, findings);
        log.report(findings);
        return of(options, log, biology, plugins, priors, options.noise.observations, options.noise.fixed());
    }

    /**
     * Reads the file of {@code --priors}. A pipeline task gets only its changed lines, which the launch node has
     * already checked against all plugins.
     */
    private static PriorsFile priors(@Nullable Path path, Plugins plugins, Biology biology, Findings findings) {
        if (path == null) {
            return PriorsFile.NONE;
        }
        UserFile file = UserFile.read(path);
        return Home.isTask()
                ? PriorsFile.ofChanges(file.name(), file.text().lines().toList())
                : PriorsFile.read(file, plugins, biology, findings);
    }

    static Setup of(
            AnalysisOptions options,
            Log log,
            Biology biology,
            Plugins plugins,
            PriorsFile priors,
            List<String> observationNames,
            Map<String, Double> fixed) {

        List<ObservationModel> observations = plugins.observations(observationNames, Bundled.paperObservations());
        List<NoiseParameter> parameters = observations.stream()
                .flatMap(model -> model.parameters().stream())
                .toList();
        fixed.forEach((name, value) -> {
            List<String> names = parameters.stream().map(NoiseParameter::name).toList();
            if (!names.contains(name)) {
                throw new Refusal("No observation model in use has a parameter " + Findings.quote(name) + " to fix. "
                        + Names.suggest(name, names));
            }
            NoiseParameter parameter = parameters.get(names.indexOf(name));
            if (!Double.isFinite(parameter.prior().logDensity(value))) {
                throw new Refusal(name + " cannot be fixed at " + value + ". Its usual range is "
                        + Numbers.format(parameter.lower()) + " to " + Numbers.format(parameter.upper()) + ".");
            }
        });
        return new Setup(
                options,
                log,
                biology,
                plugins,
                priors,
                new ModelSpace(plugins.shapes(), plugins.dynamics(), Bundled.paperModels(), biology, priors.priors()),
                new Noise(observations, fixed, priors.priors()));
    }

    /**
     * Returns the models that {@code --models} names. Under the paper's method, "all" excludes the standalone models.
     */
    public List<Model> models(String choice) {
        Method method = options.method.method();
        List<Model> models = selectModels(choice, "--models").stream()
                .filter(model -> method == Method.FAST || !model.isStandalone())
                .toList();
        if (method == Method.PAPER && ModelChoice.namesStandalone(space, choice)) {
            throw new Refusal(
                    "--models names a standalone model, which --method paper leaves out. Drop one of the two.");
        }
        models.forEach(method::requireFits);
        return models;
    }

    /** Returns the models that a list names. The option's name is for the error message. */
    public List<Model> selectModels(String choice, String option) {
        try {
            return ModelChoice.select(space, choice);
        } catch (Refusal refusal) {
            throw new Refusal(option + ": " + refusal.getMessage(), refusal);
        }
    }

    /** Refuses {@code --covariates} if the cohort is synthetic, or if none of the models can use covariates. */
    public void requireUsableCovariates(List<Model> models, boolean synthetic) {
        if (!options.covariates.isEmpty() && (synthetic || models.stream().noneMatch(Effects::actIn))) {
            throw new Refusal(
                    synthetic
                            ? "--covariates needs --input, because a synthetic cohort has no covariates."
                            : "--covariates act in the general model and in dynamics with a dose on a log scale, and this run has neither. Add one to --models, and do not use --method paper.");
        }
    }

    /**
     * Returns the models under which the observation models are compared: the installed ones of the paper. The list is
     * empty if the options fix the observation models.
     */
    public List<Model> modelsForNoiseChoice() {
        Set<String> paper = Bundled.paperModels().keySet();
        return options.choosesNoiseFromData()
                ? space.where(names -> paper.contains(String.join("_", names)))
                : List.of();
    }

    /** Returns an observation model, followed by the alternatives that the data may choose in its place. */
    public List<ObservationModel> choicesFor(ObservationModel model) {
        if (!options.choosesNoiseFromData()) {
            return List.of(model);
        }
        List<String> alternatives = Bundled.otherObservations().getOrDefault(model.name(), List.of());
        List<ObservationModel> choices = new ArrayList<>(List.of(model));
        for (ObservationModel other : plugins.observations()) {
            if (alternatives.contains(other.name()) && other.columns().equals(model.columns())) {
                choices.add(other);
            }
        }
        return choices;
    }

    /** Returns this setup with other observation models. */
    Setup withObservations(List<String> names) {
        return of(options, log, biology, plugins, priors, names, options.noise.fixed());
    }

    public long seed() {
        return options.seed.value;
    }

    Workers workers() {
        return new Workers(options.threads.count);
    }

    /**
     * Runs jobs in parallel, and logs a line such as "Screened 23 of 227 models." after each tenth of them. An empty
     * verb turns these lines off.
     */
    <R> List<R> mapWithProgress(int count, String verb, String noun, IntFunction<R> job) {
        AtomicInteger finished = new AtomicInteger();
        return workers().map(count, i -> {
            R result = job.apply(i);
            int done = finished.incrementAndGet();
            log.advance(done, count);
            boolean completesTenth = 10 * done / count > 10 * (done - 1) / count;
            if (!verb.isEmpty() && completesTenth) {
                log.line(verb + " " + done + " of " + Names.count(count, noun) + ".");
            }
            return result;
        });
    }

    /** Returns the id, version and checksum of each plugin that some models and observation models use. */
    List<Stamp> stamps(List<Model> models, Noise used) {
        return stamps(plugins.usedBy(models, used.models()));
    }

    /**
     * Returns the stamps of a model's plugins, followed by their stamps in each earlier release whose checkpoints they
     * can continue, from the newest to the oldest.
     */
    List<List<Stamp>> stampHistory(Model model, Noise used) {
        List<Installed> usedPlugins = plugins.usedBy(List.of(model), used.models());
        int oldest = usedPlugins.stream()
                .mapToInt(plugin -> plugin.continues().size())
                .max()
                .orElse(0);
        List<List<Stamp>> history = new ArrayList<>();
        for (int releasesBack = 0; releasesBack <= oldest; releasesBack++) {
            List<Stamp> stamps = new ArrayList<>();
            for (Installed plugin : usedPlugins) {
                stamps.add(new Stamp(plugin.id(), plugin.version(), plugin.sha256Before(releasesBack)));
            }
            history.add(stamps);
        }
        return history;
    }

    /** Returns the version and checksum of mindose itself. */
    static Stamp mindoseStamp() {
        return new Stamp("mindose", Bundled.version(), Fingerprint.PRODUCT);
    }

    static List<Stamp> stamps(List<Installed> installed) {
        return installed.stream()
                .map(plugin -> new Stamp(plugin.id(), plugin.version(), plugin.sha256()))
                .toList();
    }
}
