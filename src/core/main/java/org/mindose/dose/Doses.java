package org.mindose.dose;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.fit.Posterior;
import org.mindose.model.WorkingDoses;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.numerics.Workers;
import org.mindose.rank.Ranking;
import org.mindose.rank.RankingWarnings;

/** Everything that follows from the fits: each patient's doses, the starting doses, and the reasons to doubt them. */
public record Doses(
        List<PatientDoses> patients,
        List<Precision> precisions,
        List<StartingDose> starting,
        CovariateDoses covariates,
        List<PriorInfluence> influences,
        List<Warning> warnings) {
    /** A model with less weight than this changes no printed digit of a dose, and is left out of the average. */
    private static final double LEAST_WEIGHT = 1e-6;

    /** Returns the rows of the ranking whose draws are needed, the selected model first. */
    public static List<Ranking.Row> needed(Ranking ranking) {
        return ranking.rows().stream()
                .filter(row -> row.equals(ranking.selected()) || row.weight() >= LEAST_WEIGHT)
                .toList();
    }

    /** Takes the fits of the {@link #needed} rows, in their order. */
    public static Doses of(Ranking ranking, List<Posterior> fits, long seed, Workers workers) {
        double[] weights = weights(ranking);
        Posterior selected = fits.get(0);
        Cohort cohort = selected.cohort();
        List<Map.Entry<PatientDoses, Precision>> answers = workers.map(cohort.size(), i -> {
            List<DoseSample> samples = PatientDoses.samples(fits, i);
            return Map.entry(
                    PatientDoses.of(fits, weights, i, samples),
                    Precision.of(needed(ranking), fits, i, DoseSample.mix(samples, weights)));
        });
        List<PatientDoses> patients = answers.stream().map(Map.Entry::getKey).toList();
        List<Precision> precisions = answers.stream().map(Map.Entry::getValue).toList();
        List<Warning> warnings = new ArrayList<>(DoseWarnings.ofCohort(cohort));
        warnings.addAll(Precision.warnings(cohort.ids(patient -> true), precisions));
        warnings.addAll(RankingWarnings.onDoses(ranking));
        Posterior heaviest = fits.get(needed(ranking).indexOf(ranking.heaviest()));
        warnings.addAll(DoseWarnings.ofNoise(heaviest));
        warnings.addAll(DoseWarnings.ofBounds(heaviest));

        warnings.addAll(TreatmentWarnings.ofCohort(cohort, patients, fits, weights));
        warnings.addAll(DoseWarnings.ofPatients(
                selected.model(),
                cohort,
                selected.variables().noise(),
                patients,
                Patient::dosesObserved,
                "received up to the last visit"));
        if (IntStream.range(0, weights.length)
                        .filter(m -> !WorkingDoses.hasThreshold(fits.get(m).model(), cohort.clones()))
                        .mapToDouble(m -> weights[m])
                        .sum()
                >= DoseWarnings.MOST) {
            // It then holds for a new patient too, and so for the starting doses.
            warnings.replaceAll(warning -> warning.code() == WarningCode.NO_THRESHOLD
                    ? Warning.of(warning.code(), warning.message().replace(" for this patient's clones", ""))
                    : warning);
        }
        if (!ranking.reportsSelected()) {
            warnings.removeIf(warning -> warning.code() == WarningCode.SELECTED_UNRELIABLE);
        }

        List<PriorInfluence> influences = PriorInfluence.of(fits, weights, seed, workers);
        warnings.addAll(PriorInfluence.warnings(influences));
        List<PopulationPosterior> populations =
                fits.stream().map(PopulationPosterior::of).toList();
        warnings.addAll(CovariateDoses.warnings(populations, weights, cohort));
        return new Doses(
                patients,
                precisions,
                StartingDose.of(populations, weights, cohort, seed),
                CovariateDoses.of(needed(ranking), fits, populations, seed),
                influences,
                warnings);
    }

    /** Returns how precise each patient's answer is, and nothing else. */
    public static List<Precision> precisions(Ranking ranking, List<Posterior> fits, Workers workers) {
        return workers.map(
                fits.get(0).cohort().size(),
                i -> Precision.of(
                        needed(ranking), fits, i, DoseSample.mix(PatientDoses.samples(fits, i), weights(ranking))));
    }

    /** Returns the weights of the {@link #needed} rows. */
    public static double[] weights(Ranking ranking) {
        return needed(ranking).stream().mapToDouble(Ranking.Row::weight).toArray();
    }

    /** Says whether every patient's answer has converged, and so what is said of the whole cohort. */
    public boolean converged() {
        return precisions.stream().allMatch(Precision::converged);
    }

    /** Returns the warnings that hold for a patient from outside the cohort, and so name nobody. */
    public List<Warning> onNewPatients() {
        return warnings.stream()
                .map(warning -> warning.code() == WarningCode.NOT_CONVERGED
                        ? Warning.of(
                                warning.code(),
                                "The chains did not converge on the answer of every patient in the cohort, so its population may be wrong.")
                        : warning)
                .filter(warning -> warning.patients().isEmpty())
                .toList();
    }
}
