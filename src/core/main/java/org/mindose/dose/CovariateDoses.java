package org.mindose.dose;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.api.Clone;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Covariate;
import org.mindose.cohort.Patient;
import org.mindose.diagnostics.ConvergenceDiagnostics;
import org.mindose.fit.Posterior;
import org.mindose.notice.Numbers;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.numerics.CentralInterval;
import org.mindose.rank.Ranking;
import org.mindose.screen.ModelWeights;

/**
 * The effects of the covariates on the minimal dose. The name and the lists are empty unless some fitted model has
 * covariates.
 *
 * @param model the model with the most weight among those that have covariates
 * @param converged whether the chains converged on the effects in that model
 */
public record CovariateDoses(String model, boolean converged, List<Effect> effects, List<Group> groups) {
    /**
     * The factor by which one covariate multiplies the minimal dose.
     *
     * @param level the level of a categorical covariate, or {@link #PER_SD} for a numeric one
     * @param against the reference level, which is the first, or the standard deviation of a numeric covariate
     * @param ratio the factor's median and 95% interval
     */
    public record Effect(String covariate, String level, String against, CentralInterval ratio) {
        /** The level that is shown for a numeric covariate, whose effect is per standard deviation. */
        public static final String PER_SD = "per sd";
    }

    /**
     * The doses for a new patient with a given value of one covariate. The other covariates are those of a random
     * patient of the cohort.
     *
     * @param underEffectsModel the doses under the model that gave the effects
     * @param averaged the doses under the model average
     */
    public record Group(
            String covariate, String level, List<Clone> clones, DoseResult underEffectsModel, DoseResult averaged) {}

    /** Computes the effects and the doses. The three lists hold the same models in the same order. */
    static CovariateDoses of(
            List<Ranking.RankedModel> rows, List<Posterior> posteriors, List<PopulationPosterior> fits, long seed) {
        Cohort cohort = posteriors.get(0).cohort();
        double[] weights =
                rows.stream().mapToDouble(Ranking.RankedModel::weight).toArray();
        int heaviest = -1;
        for (int m = 0; m < fits.size(); m++) {
            if (hasCovariates(fits.get(m)) && (heaviest < 0 || weights[m] > weights[heaviest])) {
                heaviest = m;
            }
        }
        if (heaviest < 0) {
            return new CovariateDoses("", true, List.of(), List.of());
        }
        List<Group> groups = new ArrayList<>();
        for (List<Clone> clones : StartingDose.cloneSets(cohort)) {
            groups.addAll(groups(fits, weights, heaviest, cohort.newPatients(clones), seed));
        }
        return new CovariateDoses(
                rows.get(heaviest).model(),
                effectsConverged(posteriors.get(heaviest)),
                effects(fits.get(heaviest)),
                groups);
    }

    private static boolean effectsConverged(Posterior fit) {
        return fit.effectConvergence().allMatch(ConvergenceDiagnostics::passes);
    }

    private static boolean hasCovariates(PopulationPosterior fit) {
        return fit.hierarchy().effects().size() > 0;
    }

    /** Returns the effects in a fit, in the order of its variables. */
    public static List<Effect> effects(PopulationPosterior fit) {
        List<Effect> effects = new ArrayList<>();
        for (Covariate covariate : fit.hierarchy().effects().covariates()) {
            for (int c = 0; c < covariate.means().size(); c++) {
                int index = fit.hierarchy().firstEffectIndex() + effects.size();
                effects.add(new Effect(
                        covariate.name(),
                        covariate.numeric() ? Effect.PER_SD : covariate.levels().get(c + 1),
                        covariate.numeric()
                                ? Numbers.format(covariate.sd(), 4)
                                : covariate.levels().get(0),
                        CentralInterval.of(fit.thetas().stream()
                                .mapToDouble(theta -> Math.exp(theta[index]))
                                .toArray())));
            }
        }
        return effects;
    }

    /** Returns a group for each value of each covariate of the heaviest fit, for new patients like the templates. */
    private static List<Group> groups(
            List<PopulationPosterior> fits, double[] weights, int heaviest, List<Patient> templates, long seed) {
        double maxDose = fits.get(heaviest).model().biology().maxDose();
        List<DoseSample> samples = new ArrayList<>();
        for (PopulationPosterior fit : fits) {
            samples.add(StartingDose.sample(fit, templates, seed));
        }
        List<Group> groups = new ArrayList<>();
        for (Covariate covariate : fits.get(heaviest).hierarchy().effects().covariates()) {
            for (String level : levels(covariate)) {
                List<Patient> group = templates.stream()
                        .map(patient -> withCovariate(patient, covariate.name(), level))
                        .toList();
                for (int m = 0; m < fits.size(); m++) {
                    if (hasCovariates(fits.get(m))) {
                        samples.set(m, StartingDose.sample(fits.get(m), group, seed));
                    }
                }
                groups.add(new Group(
                        covariate.name(),
                        level,
                        templates.get(0).clones(),
                        DoseResult.of(samples.get(heaviest), maxDose),
                        DoseResult.of(DoseSample.mix(samples, weights), maxDose)));
            }
        }
        return groups;
    }

    /** Returns the values for which doses are shown: every level, or the mean minus and plus one standard deviation. */
    private static List<String> levels(Covariate covariate) {
        return covariate.numeric()
                ? Stream.of(-1, 1)
                        .map(side -> Numbers.format(covariate.means().get(0) + side * covariate.sd(), 4))
                        .toList()
                : covariate.levels();
    }

    private static Patient withCovariate(Patient patient, String covariate, String level) {
        Map<String, String> values = new TreeMap<>(patient.covariates());
        values.put(covariate, level);
        return patient.withCovariates(values);
    }

    /** Warns if models that ignore the cohort's covariates have a notable weight in the average. */
    static List<Warning> warnings(List<PopulationPosterior> fits, double[] weights, Cohort cohort) {
        double weightWithout = IntStream.range(0, weights.length)
                .filter(m -> !hasCovariates(fits.get(m)))
                .mapToDouble(m -> weights[m])
                .sum();
        return cohort.covariates().isEmpty() || weightWithout < ModelWeights.MIN_NOTABLE_WEIGHT
                ? List.of()
                : List.of(Warning.of(
                        WarningCode.MODELS_DISAGREE,
                        "Models without the covariates hold " + Numbers.percent(weightWithout)
                                + " of the cohort's weight, so the averaged doses show less of their effect."));
    }
}
