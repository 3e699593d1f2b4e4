package org.mindose.steps;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.mindose.cells.UserFile;
import org.mindose.cohort.PopulationOrigin;
import org.mindose.dose.PopulationPosterior;
import org.mindose.mapping.ReadingOptions;
import org.mindose.model.BiologySettings;
import org.mindose.model.NamedConstants;
import org.mindose.model.NoiseModel;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Warning;
import org.mindose.options.AnalysisOptions;
import org.mindose.plugin.Plugins;
import org.mindose.plugin.PriorsFile;
import org.mindose.store.IntakeFile;
import org.mindose.store.PopulationFile;

/**
 * A cohort's {@code population.json}, or the reference population, with the plugins and settings of its fit.
 *
 * @param name its name in messages
 * @param sources its file, to be listed among a result's inputs; empty for the reference population
 * @param warnings the warnings that apply to every result from it
 */
record SavedPopulation(
        PopulationFile file,
        String name,
        List<IntakeFile.InputChecksum> sources,
        AnalysisSetup setup,
        List<Warning> warnings) {
    /** The reference population's weight in a new patient's prior, as for the vague component in Schmidli et al. */
    private static final double REFERENCE_SHARE = 0.1;

    /** Opens a population file, or the reference population if the path is null. */
    static SavedPopulation open(@Nullable Path path, AnalysisOptions options, Log log) {
        PopulationFile file = path == null ? PopulationFile.reference() : PopulationFile.read(path);
        String name = path == null ? "The reference population" : path.toString();

        BiologySettings biology =
                new BiologySettings(NamedConstants.of(file.constants()), file.maxDose(), file.pkRate());
        Plugins plugins = Installation.plugins(options.plugins.paths, biology.constants(), log);
        List<Warning> warnings = new ArrayList<>(PluginChanges.warnings(file.plugins(), plugins, name));
        warnings.addAll(file.warnings());
        return new SavedPopulation(
                file,
                name,
                path == null ? List.of() : List.of(ParsedInput.source(UserFile.read(path))),
                AnalysisSetup.of(
                        options,
                        log,
                        biology,
                        plugins,
                        PriorsFile.ofChanges(name, file.priors()),
                        file.observations(),
                        file.fixed()),
                warnings);
    }

    /** Refuses patients whose gene differs from the population's. */
    void requireGene(String gene) {
        PopulationOrigin origin = file.origin();

        if (!gene.equals(origin.gene())) {
            throw new BadInputException(name + " is of a cohort with " + origin.gene()
                    + ", and these patients are read as having " + gene
                    + ". Use the population of a cohort with their gene; if that is " + origin.gene() + ", give --gene "
                    + origin.gene() + ".");
        }
    }

    /** Returns the observation models that can be used: those fitted to the cohort, and those without parameters. */
    NoiseModel noise() {
        return new NoiseModel(
                setup.noise().models().stream()
                        .filter(model -> file.observations().contains(model.name())
                                || model.parameters().isEmpty())
                        .toList(),
                file.fixed());
    }

    /** Returns each model's posterior draws, with the selected model's first. */
    List<PopulationPosterior> posteriors(NoiseModel noise) {
        List<PopulationPosterior> posteriors = new ArrayList<>();
        for (PopulationFile.StoredModel fitted : file.models()) {
            String modelName = fitted.shapes().contains("") ? fitted.model() : String.join("_", fitted.shapes());
            posteriors.add(fitted.restore(setup.space().named(modelName), file.clones(), file.covariates(), noise));
        }
        return posteriors;
    }

    double[] weights() {
        return file.models().stream()
                .mapToDouble(PopulationFile.StoredModel::weight)
                .toArray();
    }

    /** A mixture of populations, with one weight for each. */
    record PopulationMixture(List<PopulationPosterior> populations, double[] weights) {}

    /**
     * Returns the prior of a new patient: the cohort's populations, mixed with a tenth of the reference population.
     *
     * <p>This is a robust meta-analytic-predictive prior (Schmidli et al. 2014, Biometrics 70), under which the data of
     * a patient unlike the cohort can override it. The reference is left out if the cohort's gene is not JAK2, if the
     * user changed its priors, or if its models do not include the reference's.
     */
    PopulationMixture priorOfNewPatient(NoiseModel noise) {
        List<PopulationPosterior> populations = new ArrayList<>(posteriors(noise));
        Optional<PopulationPosterior> sameModel = populations.stream()
                .filter(population -> population.model().name().equals(ReferenceStep.MODEL))
                .findFirst();
        if (sources.isEmpty()
                || sameModel.isEmpty()
                || !file.priors().isEmpty()
                || !file.origin().gene().equals(ReadingOptions.Gene.JAK2.name())) {
            return new PopulationMixture(populations, weights());
        }
        PopulationFile reference = PopulationFile.reference();
        populations.add(reference
                .models()
                .get(0)
                .restore(sameModel.get().model(), reference.clones(), List.of(), new NoiseModel(List.of(), Map.of()))
                .withNoiseOf(sameModel.get()));
        return new PopulationMixture(
                populations,
                DoubleStream.concat(
                                Arrays.stream(weights()).map(weight -> (1 - REFERENCE_SHARE) * weight),
                                DoubleStream.of(REFERENCE_SHARE))
                        .toArray());
    }
}
