package org.mindose.dose;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.fit.Posterior;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.numerics.Workers;
import org.mindose.rank.Ranking;
import org.mindose.rank.RankingWarnings;

/**
 * All the doses that follow from a cohort's fits, with their precision and their warnings.
 *
 * @param patients each patient's doses, in the cohort's order
 * @param precisions the Monte Carlo precision of each patient's answer, in the same order
 * @param starting the starting doses of a new patient, for each set of clones
 * @param influences the prior's influence on each patient's dose, and then on each starting dose
 */
public record CohortDoses(
        List<PatientDoses> patients,
        List<AnswerPrecision> precisions,
        List<StartingDose> starting,
        CovariateDoses covariates,
        List<PriorInfluence> influences,
        List<Warning> warnings) {
    /** A model with less weight than this changes no printed digit of a dose, and is left out of the average. */
    private static final double MIN_WEIGHT = 1e-6;

    /** Returns the rows of the ranking whose draws are needed, the selected model first. */
    public static List<Ranking.RankedModel> neededRows(Ranking ranking) {
        return ranking.rows().stream()
                .filter(row -> row.equals(ranking.selected()) || row.weight() >= MIN_WEIGHT)
                .toList();
    }

    /** Computes the doses from the fits of the {@link #neededRows} rows, given in the same order. */
    public static CohortDoses of(Ranking ranking, List<Posterior> fits, long seed, Workers workers) {
        double[] weights = weights(ranking);
        Cohort cohort = fits.get(0).cohort();
        List<Map.Entry<PatientDoses, AnswerPrecision>> answers = workers.map(cohort.size(), i -> {
            List<DoseSample> samples = PatientDoses.samples(fits, i);
            return Map.entry(
                    PatientDoses.of(fits, weights, i, samples),
                    AnswerPrecision.of(neededRows(ranking), fits, i, DoseSample.mix(samples, weights)));
        });
        List<PatientDoses> patients = answers.stream().map(Map.Entry::getKey).toList();
        List<AnswerPrecision> precisions =
                answers.stream().map(Map.Entry::getValue).toList();
        List<Warning> warnings = warningsOnFits(ranking, fits, patients, precisions);
        List<PriorInfluence> influences = PriorInfluence.of(fits, weights, seed, workers);
        warnings.addAll(PriorInfluence.warnings(influences));
        List<PopulationPosterior> populations =
                fits.stream().map(PopulationPosterior::of).toList();
        warnings.addAll(CovariateDoses.warnings(populations, weights, cohort));
        return new CohortDoses(
                patients,
                precisions,
                StartingDose.of(populations, weights, cohort, seed),
                CovariateDoses.of(neededRows(ranking), fits, populations, seed),
                influences,
                warnings);
    }

    /** Returns the warnings about the data, the fits and each patient's dose. */
    private static List<Warning> warningsOnFits(
            Ranking ranking, List<Posterior> fits, List<PatientDoses> patients, List<AnswerPrecision> precisions) {
        double[] weights = weights(ranking);
        Posterior selected = fits.get(0);
        Posterior heaviest = fits.get(neededRows(ranking).indexOf(ranking.heaviest()));
        Cohort cohort = selected.cohort();
        List<Warning> warnings = new ArrayList<>(DoseWarnings.ofCohort(cohort));
        warnings.addAll(AnswerPrecision.warnings(cohort.ids(patient -> true), precisions));
        warnings.addAll(RankingWarnings.onFits(ranking));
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
        if (PatientDoses.weightWithoutThreshold(fits, weights, cohort.clones()) >= DoseWarnings.MAJORITY_WEIGHT) {
            // The warning then concerns new patients and the starting doses too, so it names no patients.
            Warning general = Warning.of(WarningCode.NO_THRESHOLD, DoseWarnings.noThreshold("the minimal dose"));
            warnings.replaceAll(warning -> warning.code() == WarningCode.NO_THRESHOLD ? general : warning);
        }
        if (!ranking.reportsSelected()) {
            warnings.removeIf(warning -> warning.code() == WarningCode.SELECTED_UNRELIABLE);
        }
        return warnings;
    }

    /** Computes only the precision of each patient's answer, which is quicker than {@link #of}. */
    public static List<AnswerPrecision> precisions(Ranking ranking, List<Posterior> fits, Workers workers) {
        return workers.map(
                fits.get(0).cohort().size(),
                i -> AnswerPrecision.of(
                        neededRows(ranking), fits, i, DoseSample.mix(PatientDoses.samples(fits, i), weights(ranking))));
    }

    /** Returns the weights of the {@link #neededRows} rows. */
    public static double[] weights(Ranking ranking) {
        return neededRows(ranking).stream()
                .mapToDouble(Ranking.RankedModel::weight)
                .toArray();
    }

    /** Says whether every patient's answer has converged. Results for the whole cohort count as converged only then. */
    public boolean converged() {
        return precisions.stream().allMatch(AnswerPrecision::converged);
    }

    /** Returns the warnings that also apply to a patient from outside the cohort. They name no patients. */
    public List<Warning> warningsInheritedByForecasts() {
        List<Warning> general = new ArrayList<>();
        for (Warning warning : warnings) {
            if (warning.code() == WarningCode.NOT_CONVERGED) {
                general.add(
                        Warning.of(
                                warning.code(),
                                "The chains did not converge on the answer of every patient in the cohort, so its population may be wrong."));
            } else if (warning.patients().isEmpty()) {
                general.add(warning);
            }
        }
        return general;
    }
}
