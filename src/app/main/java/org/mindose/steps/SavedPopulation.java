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
import org.mindose.cohort.Origin;
import org.mindose.dose.PopulationPosterior;
import org.mindose.mapping.Hints;
import org.mindose.model.Biology;
import org.mindose.model.NamedConstants;
import org.mindose.model.Noise;
import org.mindose.notice.Refusal;
import org.mindose.notice.Warning;
import org.mindose.options.AnalysisOptions;
import org.mindose.plugin.Plugins;
import org.mindose.plugin.PriorsFile;
import org.mindose.store.Intake;
import org.mindose.store.PopulationFile;

/**
 * A cohort's {@code population.json}, or the reference population, with the plugins and settings that it was fitted under.
 *
 * @param name what messages call it
 * @param sources its file, for the record of a result's input
 * @param warnings all that concern whoever uses it
 */
record SavedPopulation(
        PopulationFile file, String name, List<Intake.Source> sources, Setup setup, List<Warning> warnings) {
    /** The weight that Schmidli et al. give the vague part of their robust prior. */
    private static final double REFERENCE_SHARE = 0.1;

    /** Opens a file, or without one the reference population. */
    static SavedPopulation open(@Nullable Path path, AnalysisOptions options, Log log) {
        PopulationFile file = path == null ? PopulationFile.reference() : PopulationFile.read(path);
        String name = path == null ? "The reference population" : path.toString();

        Biology biology = new Biology(NamedConstants.of(file.constants()), file.maxDose(), file.pkRate());
        Plugins plugins = Home.plugins(options.plugins.places, biology.constants(), log);
        List<Warning> warnings = new ArrayList<>(PluginChanges.warnings(file.plugins(), plugins, name));
        warnings.addAll(file.warnings());
        return new SavedPopulation(
                file,
                name,
                path == null ? List.of() : List.of(Reading.source(UserFile.read(path))),
                Setup.of(
                        options,
                        log,
                        biology,
                        plugins,
                        PriorsFile.ofChanges(name, file.priors()),
                        file.observations(),
                        file.fixed()),
                warnings);
    }

    /** Refuses patients who are read as having another gene. */
    void requireGene(String gene) {
        Origin origin = file.origin();

        if (!gene.equals(origin.gene())) {
            throw new Refusal(name + " is of a cohort with " + origin.gene()
                    + ", and these patients are read as having " + gene
                    + ". Use the population of a cohort with their gene; if that is " + origin.gene() + ", give --gene "
                    + origin.gene() + ".");
        }
    }

    /** Returns the observation models whose noise is known: those that the cohort used, and those without parameters. */
    Noise noise() {
        return new Noise(
                setup.noise().models().stream()
                        .filter(model -> file.observations().contains(model.name())
                                || model.parameters().isEmpty())
                        .toList(),
                file.fixed());
    }

    /** Returns each model's draws, the selected one's first. */
    List<PopulationPosterior> posteriors(Noise noise) {
        List<PopulationPosterior> posteriors = new ArrayList<>();
        for (PopulationFile.Fitted fitted : file.models()) {
            String modelName = fitted.shapes().contains("") ? fitted.model() : String.join("_", fitted.shapes());
            posteriors.add(fitted.restore(setup.space().named(modelName), file.clones(), file.covariates(), noise));
        }
        return posteriors;
    }

    double[] weights() {
        return file.models().stream().mapToDouble(PopulationFile.Fitted::weight).toArray();
    }

    /** Some populations, and their weights. */
    record Mixture(List<PopulationPosterior> populations, double[] weights) {}

    /**
     * Returns the prior of a new patient. That is the cohort's populations with a share of the reference population, so that a patient unlike the
     * cohort can overrule it (Schmidli et al. 2014, Biometrics 70). A cohort has no such share if it is of another gene, has priors of its own, or
     * was fitted without the reference's model.
     */
    Mixture priorOfNewPatient(Noise noise) {
        List<PopulationPosterior> populations = new ArrayList<>(posteriors(noise));
        Optional<PopulationPosterior> sameModel = populations.stream()
                .filter(population -> population.model().name().equals(ReferenceStep.MODEL))
                .findFirst();
        if (sources.isEmpty()
                || sameModel.isEmpty()
                || !file.priors().isEmpty()
                || !file.origin().gene().equals(Hints.Gene.JAK2.name())) {
            return new Mixture(populations, weights());
        }
        PopulationFile reference = PopulationFile.reference();
        populations.add(reference
                .models()
                .get(0)
                .restore(sameModel.get().model(), reference.clones(), List.of(), new Noise(List.of(), Map.of()))
                .withNoiseOf(sameModel.get()));
        return new Mixture(
                populations,
                DoubleStream.concat(
                                Arrays.stream(weights()).map(weight -> (1 - REFERENCE_SHARE) * weight),
                                DoubleStream.of(REFERENCE_SHARE))
                        .toArray());
    }
}
