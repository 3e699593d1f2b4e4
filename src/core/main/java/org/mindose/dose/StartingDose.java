package org.mindose.dose;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.mindose.api.Clone;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.numerics.Seeds;

/**
 * The doses for a new patient with given clones, whose covariates are those of a random patient of the cohort.
 *
 * @param withUncertainty the doses with the posterior uncertainty of the population included
 * @param pluggedIn the paper's form under the selected model, which leaves that uncertainty out
 */
public record StartingDose(List<Clone> clones, SelectedAndAveragedDoses withUncertainty, DoseResult pluggedIn) {
    /** Returns the starting doses for each of the {@link #cloneSets}. The selected model's population comes first. */
    public static List<StartingDose> of(
            List<PopulationPosterior> populations, double[] weights, Cohort cohort, long seed) {
        double maxDose = populations.get(0).model().biology().maxDose();
        List<StartingDose> doses = new ArrayList<>();
        for (List<Clone> clones : cloneSets(cohort)) {
            List<Patient> templates = cohort.newPatients(clones);
            List<DoseSample> byModel = populations.stream()
                    .map(population -> sample(population, templates, seed))
                    .toList();
            DoseSample pluggedIn = sample(populations.get(0).pluggedIn(), templates, seed);
            doses.add(new StartingDose(
                    clones, SelectedAndAveragedDoses.of(byModel, weights, maxDose), DoseResult.of(pluggedIn, maxDose)));
        }
        return doses;
    }

    /** Returns those of het, hom and both whose clones occur in the cohort. */
    static List<List<Clone>> cloneSets(Cohort cohort) {
        return Patient.CLONE_SETS.stream().filter(cohort.clones()::containsAll).toList();
    }

    /** Draws the doses of new patients like the templates, who must all have the same clones. */
    static DoseSample sample(PopulationPosterior population, List<Patient> templates, long seed) {
        List<Clone> clones = templates.get(0).clones();
        RandomGenerator random =
                Seeds.stream(seed, "starting dose", population.model().name(), Patient.label(clones));
        return DoseSample.of(
                population.model(),
                templates.get(0),
                population.newPatients(templates, PopulationPosterior.NEW_PATIENTS, random));
    }
}
