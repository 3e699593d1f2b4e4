package org.mindose.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.mindose.api.Constants;
import org.mindose.api.NoiseParameter;
import org.mindose.api.ObservationModel;
import org.mindose.input.CohortReader;
import org.mindose.input.ConstantsReader;
import org.mindose.input.Units;
import org.mindose.model.Biology;
import org.mindose.model.Model;
import org.mindose.model.ModelSpace;
import org.mindose.model.Noise;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;
import org.mindose.plugin.Installed;
import org.mindose.plugin.Plugins;
import org.mindose.store.Bundled;
import org.mindose.store.Stamp;
import org.mindose.table.Findings;
import org.mindose.table.UserFile;

/** What the options stand for: the biology, the plugins, the model space and the observation models. */
record Setup(Options options, Findings findings, Biology biology, Plugins plugins, ModelSpace space, Noise noise) {
    /** The system property with the product's folder, whose {@code plugins} folder is always read. */
    static final String HOME = "mindose.home";

    private static final double PAPER_PK_RATE = 1.0 / 7;

    static Setup of(Options options) {
        Findings findings = new Findings();
        Constants constants = options.constants == null
                ? Constants.PAPER
                : ConstantsReader.read(
                        UserFile.read(options.constants), options.hints().forOtherFiles(), findings);
        double rate = options.pkRate != null
                ? Options.within("--pk-rate", options.pkRate, 1e-3, 1e6)
                : options.pk ? PAPER_PK_RATE : Double.POSITIVE_INFINITY;
        Biology biology = new Biology(constants, Options.within("--max-dose", options.maxDose, 1e-3, 1e6), rate);
        if (biology.maxDose() != Biology.PAPER.maxDose()) {
            findings.assume("Slopes and steepness are per " + Numbers.format(biology.maxDose())
                    + " µg/week, so their bounds allow other curves than the paper's do.");
        }
        return of(options, findings, biology, plugins(options, constants), options.observations, fixed(options));
    }

    private static Map<String, Double> fixed(Options options) {
        Map<String, Double> fixed = new HashMap<>(options.noise);
        if (options.sigmaM != null) {
            fixed.put("sigma_m", options.sigmaM);
        }
        return fixed;
    }

    static Setup of(
            Options options,
            Findings findings,
            Biology biology,
            Plugins plugins,
            List<String> observationNames,
            Map<String, Double> fixed) {
        Units.requireKnown(options.hints());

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
                options,
                findings,
                biology,
                plugins,
                new ModelSpace(plugins.shapes(), Bundled.paperModels(), biology),
                new Noise(observations, fixed));
    }

    /** Says whether this is a task of the pipeline, which has only the plugins that were staged for it. */
    static boolean isTask() {
        return home().isEmpty();
    }

    static Optional<Path> home() {
        return Optional.ofNullable(System.getProperty(HOME)).map(Path::of);
    }

    /** Loads the plugins. A bare name that is no folder here may be one under {@code plugins}. */
    static Plugins plugins(Options options, Constants constants) {
        Optional<Path> bundled = home().map(home -> home.resolve("plugins"));
        Stream<Path> added = options.pluginDirs.stream()
                .map(dir -> Files.exists(dir)
                        ? dir
                        : bundled.stream()
                                .flatMap(folder -> Stream.of(folder.resolve(dir), folder.resolveSibling(dir)))
                                .filter(Files::exists)
                                .findFirst()
                                .orElse(dir));
        return Plugins.load(Stream.concat(bundled.stream(), added).toList(), constants);
    }

    /** Returns this with other observation models. */
    Setup observing(List<String> names) {
        return of(options, findings, biology, plugins, names, fixed(options));
    }

    CohortReader reader() {
        return new CohortReader(noise.models(), options.hints(), biology.maxDose(), findings);
    }

    /** Tells the user what was assumed so far. */
    void report() {
        findings.assumptions().forEach(note -> options.log("Note: " + note));
        options.warn(findings.warnings());
    }

    List<Stamp> stamps(List<Model> models, Noise used) {
        return stamps(plugins.usedBy(models, used.models()));
    }

    static List<Stamp> stamps(List<Installed> installed) {
        return installed.stream()
                .map(plugin -> new Stamp(plugin.id(), plugin.version(), plugin.sha256()))
                .toList();
    }
}
