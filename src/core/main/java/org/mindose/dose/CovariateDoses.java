package org.mindose.dose;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.api.Clone;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Covariate;
import org.mindose.cohort.Patient;
import org.mindose.diagnostics.Convergence;
import org.mindose.fit.Posterior;
import org.mindose.notice.Numbers;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.numerics.Interval;
import org.mindose.rank.Ranking;
import org.mindose.screen.Weights;

/**
 * What the covariates do to the minimal dose; all is empty unless a fitted model has them.
 *
 * @param model the one with the most weight among those that do
 */
public record CovariateDoses(String model, boolean converged, List<Effect> effects, List<Group> groups) {
    /**
     * The factor on the minimal dose.
     *
     * @param against the first level, or a number's standard deviation
     */
    public record Effect(String covariate, String level, String against, Interval ratio) {
        /** The level of a number. */
        public static final String PER_SD = "per sd";
    }

    /**
     * The doses for a new patient with one value of one covariate, whose others are those of any patient of the cohort.
     *
     * @param own under the model with the covariates
     */
    public record Group(String covariate, String level, List<Clone> clones, DoseResult own, DoseResult averaged) {}

    /** Takes the fits in the order of their rows. */
    static CovariateDoses of(
            List<Ranking.Row> rows, List<Posterior> posteriors, List<PopulationPosterior> fits, long seed) {
        Cohort cohort = posteriors.get(0).cohort();
        Optional<Integer> heaviest = IntStream.range(0, fits.size())
                .filter(m -> hasCovariates(fits.get(m)))
                .boxed()
                .max(Comparator.comparingDouble(m -> rows.get(m).weight()));
        if (heaviest.isEmpty()) {
            return new CovariateDoses("", true, List.of(), List.of());
        }
        int own = heaviest.get();
        double[] weights = rows.stream().mapToDouble(Ranking.Row::weight).toArray();
        return new CovariateDoses(
                rows.get(own).model(),
                effectsConverged(posteriors.get(own)),
                effects(fits.get(own)),
                Patient.CLONE_SETS.stream()
                        .filter(cohort.clones()::containsAll)
                        .flatMap(clones -> groups(fits, weights, own, cohort.newPatients(clones), seed).stream())
                        .toList());
    }

    private static boolean effectsConverged(Posterior fit) {
        return fit.summariseEffects().allMatch(Convergence::passes);
    }

    private static boolean hasCovariates(PopulationPosterior fit) {
        return fit.hierarchy().effects().size() > 0;
    }

    /** Returns the effects in a fit, in the order of its variables. */
    public static List<Effect> effects(PopulationPosterior fit) {
        List<Effect> effects = new ArrayList<>();
        for (Covariate covariate : fit.hierarchy().effects().covariates()) {
            for (int c = 0; c < covariate.means().size(); c++) {
                int at = fit.hierarchy().firstEffect() + effects.size();
                effects.add(new Effect(
                        covariate.name(),
                        covariate.numeric() ? Effect.PER_SD : covariate.levels().get(c + 1),
                        covariate.numeric()
                                ? Numbers.format(covariate.sd(), 4)
                                : covariate.levels().get(0),
                        Interval.of(fit.thetas().stream()
                                .mapToDouble(theta -> Math.exp(theta[at]))
                                .toArray())));
            }
        }
        return effects;
    }

    private static List<Group> groups(
            List<PopulationPosterior> fits, double[] weights, int own, List<Patient> like, long seed) {
        double maxDose = fits.get(own).model().biology().maxDose();
        List<DoseSample> samples = new ArrayList<>(
                fits.stream().map(fit -> StartingDose.sample(fit, like, seed)).toList());
        List<Group> groups = new ArrayList<>();
        for (Covariate covariate : fits.get(own).hierarchy().effects().covariates()) {
            for (String level : levels(covariate)) {
                List<Patient> group = like.stream()
                        .map(patient -> with(patient, covariate.name(), level))
                        .toList();
                IntStream.range(0, fits.size())
                        .filter(m -> hasCovariates(fits.get(m)))
                        .forEach(m -> samples.set(m, StartingDose.sample(fits.get(m), group, seed)));
                groups.add(new Group(
                        covariate.name(),
                        level,
                        like.get(0).clones(),
                        DoseResult.of(samples.get(own), maxDose),
                        DoseResult.of(DoseSample.mix(samples, weights), maxDose)));
            }
        }
        return groups;
    }

    /** A number is shown one standard deviation to either side of its mean. */
    private static List<String> levels(Covariate covariate) {
        return covariate.numeric()
                ? Stream.of(-1, 1)
                        .map(side -> Numbers.format(covariate.means().get(0) + side * covariate.sd(), 4))
                        .toList()
                : covariate.levels();
    }

    private static Patient with(Patient patient, String covariate, String level) {
        Map<String, String> values = new TreeMap<>(patient.covariates());
        values.put(covariate, level);
        return patient.withCovariates(values);
    }

    /** Warns if the average rests on models that know nothing of a cohort's covariates. */
    static List<Warning> warnings(List<PopulationPosterior> fits, double[] weights, Cohort cohort) {
        double without = IntStream.range(0, weights.length)
                .filter(m -> !hasCovariates(fits.get(m)))
                .mapToDouble(m -> weights[m])
                .sum();
        return cohort.covariates().isEmpty() || without < Weights.NOTABLE
                ? List.of()
                : List.of(Warning.of(
                        WarningCode.MODELS_DISAGREE,
                        "Models without the covariates hold " + Numbers.percent(without)
                                + " of the cohort's weight, so the averaged doses show less of their effect."));
    }
}
