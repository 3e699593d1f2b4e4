package org.mindose.dose;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.mindose.api.Clone;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.numerics.Seeds;

/**
 * The remission curve of a new patient with given clones, whose covariates are those of any patient of the cohort.
 *
 * @param uncertain carrying the uncertainty of the population law
 * @param pluggedIn the paper's form, under the selected model, which leaves that uncertainty out
 */
public record StartingDose(List<Clone> clones, DosePair uncertain, DoseResult pluggedIn) {
    /** Returns the curves for het, hom and both, as far as the cohort had those clones. */
    public static List<StartingDose> of(
            List<PopulationPosterior> populations, double[] weights, Cohort cohort, long seed) {
        double maxDose = populations.get(0).model().biology().maxDose();
        return Stream.of(List.of(Clone.HET), List.of(Clone.HOM), Patient.BOTH)
                .filter(cohort.clones()::containsAll)
                .map(clones -> new StartingDose(
                        clones,
                        DosePair.of(
                                populations.stream()
                                        .map(population -> sample(population, cohort.newPatients(clones), seed))
                                        .toList(),
                                weights,
                                maxDose),
                        DoseResult.of(
                                sample(populations.get(0).pluggedIn(), cohort.newPatients(clones), seed), maxDose)))
                .toList();
    }

    /** Takes patients who all have the same clones. */
    static DoseSample sample(PopulationPosterior population, List<Patient> like, long seed) {
        List<Clone> clones = like.get(0).clones();
        RandomGenerator random =
                Seeds.stream(seed, "starting dose", population.model().name(), Patient.label(clones));
        return DoseSample.of(
                population.model(),
                like.get(0),
                population.newPatients(like, PopulationPosterior.NEW_PATIENTS, random));
    }
}
