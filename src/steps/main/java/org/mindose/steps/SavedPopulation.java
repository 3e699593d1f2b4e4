package org.mindose.steps;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mindose.cells.Findings;
import org.mindose.cells.UserFile;
import org.mindose.cohort.Origin;
import org.mindose.dose.PopulationPosterior;
import org.mindose.model.Biology;
import org.mindose.model.NamedConstants;
import org.mindose.model.Noise;
import org.mindose.notice.Flags;
import org.mindose.notice.Refusal;
import org.mindose.notice.Warning;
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
    /** Opens a file, or without one the reference population. */
    static SavedPopulation open(@Nullable Path path, Settings settings, Log log) {
        PopulationFile file = path == null ? PopulationFile.reference() : PopulationFile.read(path);
        String name = path == null ? "The reference population" : path.toString();

        Biology biology = new Biology(NamedConstants.of(file.constants()), file.maxDose(), file.pkRate());
        Plugins plugins = Home.plugins(settings, biology.constants(), log);
        List<Warning> warnings = new ArrayList<>(PluginChanges.warnings(file.plugins(), plugins, name));
        warnings.addAll(file.warnings());
        return new SavedPopulation(
                file,
                name,
                path == null ? List.of() : List.of(Analysis.source(UserFile.read(path))),
                Setup.of(
                        settings,
                        log,
                        new Findings(),
                        biology,
                        plugins,
                        PriorsFile.ofChanges(name, file.priors()),
                        file.observations(),
                        file.fixed()),
                warnings);
    }

    /** Refuses patients who are read as having another gene. */
    void requireSameGene() {
        Origin origin = file.origin();
        String gene = setup.settings().hints().gene().name();
        if (!gene.equals(origin.gene())) {
            throw new Refusal(name + " is of a cohort with " + origin.gene()
                    + ", and these patients are read as having " + gene
                    + ". Use the population of a cohort with their gene; if that is " + origin.gene() + ", give "
                    + Flags.GENE + " " + origin.gene() + ".");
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
        return file.models().stream()
                .map(fitted -> fitted.restore(
                        setup.space()
                                .named(
                                        fitted.shapes().contains("")
                                                ? fitted.model()
                                                : String.join("_", fitted.shapes())),
                        file.clones(),
                        file.covariates(),
                        noise))
                .toList();
    }

    double[] weights() {
        return file.models().stream().mapToDouble(PopulationFile.Fitted::weight).toArray();
    }
}
