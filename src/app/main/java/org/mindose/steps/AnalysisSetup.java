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
import org.mindose.fit.FitMethod;
import org.mindose.mapping.ReadingOptions;
import org.mindose.model.BiologySettings;
import org.mindose.model.Model;
import org.mindose.model.ModelChoiceParser;
import org.mindose.model.ModelSpace;
import org.mindose.model.NoiseModel;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Workers;
import org.mindose.options.AnalysisOptions;
import org.mindose.options.BiologyOptions;
import org.mindose.plugin.InstalledPlugin;
import org.mindose.plugin.Plugins;
import org.mindose.plugin.PriorsFile;
import org.mindose.population.CovariateEffects;
import org.mindose.readers.ConstantsReader;
import org.mindose.store.BundledResources;
import org.mindose.store.CacheKey;
import org.mindose.store.ComponentVersion;

/**
 * Everything that the options define before a cohort is read: the biological constants, the plugins, the priors, the
 * model space and the observation models.
 */
public record AnalysisSetup(
        AnalysisOptions options,
        Log log,
        BiologySettings biology,
        Plugins plugins,
        PriorsFile priors,
        ModelSpace space,
        NoiseModel noise) {

    /** Loads the plugins and the files that the options name. The hints give those files' decimal mark. */
    public static AnalysisSetup of(AnalysisOptions options, ReadingOptions readingOptions, Log log) {
        Findings findings = new Findings();
        BiologyOptions given = options.biology;
        Constants constants = given.constants == null
                ? Constants.PAPER
                : ConstantsReader.read(UserFile.read(given.constants), readingOptions.forOtherFiles(), findings);
        BiologySettings biology = new BiologySettings(constants, given.maxDose, given.eliminationRate());
        Plugins plugins = Installation.plugins(options.plugins.paths, constants, log);
        PriorsFile priors = priors(given.priors, plugins, biology, findings);
        log.report(findings);
        return of(options, log, biology, plugins, priors, options.noise.observations, options.noise.fixed());
    }

    /**
     * Reads the file of {@code --priors}. A pipeline task gets only its changed lines, which the launch node has
     * already checked against all plugins.
     */
    private static PriorsFile priors(@Nullable Path path, Plugins plugins, BiologySettings biology, Findings findings) {
        if (path == null) {
            return PriorsFile.NONE;
        }
        UserFile file = UserFile.read(path);
        return Installation.isTask()
                ? PriorsFile.ofChanges(file.name(), file.text().lines().toList())
                : PriorsFile.read(file, plugins, biology, findings);
    }

    static AnalysisSetup of(
            AnalysisOptions options,
            Log log,
            BiologySettings biology,
            Plugins plugins,
            PriorsFile priors,
            List<String> observationNames,
            Map<String, Double> fixed) {

        List<ObservationModel> observations =
                plugins.observations(observationNames, BundledResources.paperObservations());
        List<NoiseParameter> parameters = observations.stream()
                .flatMap(model -> model.parameters().stream())
                .toList();
        fixed.forEach((name, value) -> {
            List<String> names = parameters.stream().map(NoiseParameter::name).toList();
            if (!names.contains(name)) {
                throw new BadInputException("No observation model in use has a parameter " + Findings.quote(name)
                        + " to fix. " + Names.suggest(name, names));
            }
            NoiseParameter parameter = parameters.get(names.indexOf(name));
            if (!Double.isFinite(parameter.prior().logDensity(value))) {
                throw new BadInputException(name + " cannot be fixed at " + value + ". Its usual range is "
                        + Numbers.format(parameter.lower()) + " to " + Numbers.format(parameter.upper()) + ".");
            }
        });
        return new AnalysisSetup(
                options,
                log,
                biology,
                plugins,
                priors,
                new ModelSpace(
                        plugins.shapes(), plugins.dynamics(), BundledResources.paperModels(), biology, priors.priors()),
                new NoiseModel(observations, fixed, priors.priors()));
    }

    /**
     * Returns the models that {@code --models} names. Under the paper's method, "all" excludes the standalone models.
     */
    public List<Model> models(String choice) {
        FitMethod method = options.method.method();
        List<Model> models = selectModels(choice, "--models").stream()
                .filter(model -> method == FitMethod.FAST || !model.isStandalone())
                .toList();
        if (method == FitMethod.PAPER && ModelChoiceParser.namesStandalone(space, choice)) {
            throw new BadInputException(
                    "--models names a standalone model, which --method paper leaves out. Drop one of the two.");
        }
        models.forEach(method::requireCanFit);
        return models;
    }

    /** Returns the models that a list names. The option's name is for the error message. */
    public List<Model> selectModels(String choice, String option) {
        try {
            return ModelChoiceParser.select(space, choice);
        } catch (BadInputException refusal) {
            throw new BadInputException(option + ": " + refusal.getMessage(), refusal);
        }
    }

    /** Refuses {@code --covariates} if the cohort is synthetic, or if none of the models can use covariates. */
    public void requireUsableCovariates(List<Model> models, boolean synthetic) {
        if (!options.covariates.isEmpty() && (synthetic || models.stream().noneMatch(CovariateEffects::applyTo))) {
            throw new BadInputException(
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
        Set<String> paper = BundledResources.paperModels().keySet();
        return options.choosesNoiseFromData()
                ? space.where(names -> paper.contains(String.join("_", names)))
                : List.of();
    }

    /** Returns an observation model, followed by the alternatives that the data may choose in its place. */
    public List<ObservationModel> choicesFor(ObservationModel model) {
        if (!options.choosesNoiseFromData()) {
            return List.of(model);
        }
        List<String> alternatives = BundledResources.otherObservations().getOrDefault(model.name(), List.of());
        List<ObservationModel> choices = new ArrayList<>(List.of(model));
        for (ObservationModel other : plugins.observations()) {
            if (alternatives.contains(other.name()) && other.columns().equals(model.columns())) {
                choices.add(other);
            }
        }
        return choices;
    }

    /** Returns this setup with other observation models. */
    AnalysisSetup withObservations(List<String> names) {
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
    List<ComponentVersion> stamps(List<Model> models, NoiseModel used) {
        return stamps(plugins.usedBy(models, used.models()));
    }

    /**
     * Returns the stamps of a model's plugins, followed by their stamps in each earlier release whose checkpoints they
     * can continue, from the newest to the oldest.
     */
    List<List<ComponentVersion>> stampHistory(Model model, NoiseModel used) {
        List<InstalledPlugin> usedPlugins = plugins.usedBy(List.of(model), used.models());
        int oldest = usedPlugins.stream()
                .mapToInt(plugin -> plugin.continues().size())
                .max()
                .orElse(0);
        List<List<ComponentVersion>> history = new ArrayList<>();
        for (int releasesBack = 0; releasesBack <= oldest; releasesBack++) {
            List<ComponentVersion> stamps = new ArrayList<>();
            for (InstalledPlugin plugin : usedPlugins) {
                stamps.add(new ComponentVersion(plugin.id(), plugin.version(), plugin.sha256Before(releasesBack)));
            }
            history.add(stamps);
        }
        return history;
    }

    /** Returns the version and checksum of mindose itself. */
    static ComponentVersion mindoseStamp() {
        return new ComponentVersion("mindose", BundledResources.version(), CacheKey.BUILD_CHECKSUM);
    }

    static List<ComponentVersion> stamps(List<InstalledPlugin> installed) {
        return installed.stream()
                .map(plugin -> new ComponentVersion(plugin.id(), plugin.version(), plugin.sha256()))
                .toList();
    }
}
