package org.mindose.screen;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mindose.cohort.Cohort;
import org.mindose.model.Model;
import org.mindose.model.NoiseModel;
import org.mindose.model.WorkingDoses;
import org.mindose.numerics.SampleStatistics;

/**
 * The models' weights in the model average. Within a family they are Akaike weights of the marginal AIC. Between
 * families they come from {@link Stacking} of the {@link FamilyScore}s.
 *
 * @param models each model's weight, in the order given
 * @param families the families that have a model in the average, sorted by name
 */
public record ModelWeights(double[] models, List<Family> families) {
    /** A model with less weight than this has no visible effect on an average. */
    public static final double MIN_NOTABLE_WEIGHT = 0.01;

    /**
     * One family's weight and its cross-validation score. The last three components are NaN if no visit was held out.
     *
     * @param elpd the expected log predictive density of the held-out visits
     * @param difference this {@code elpd} minus the highest one
     * @param standardError the standard error of that difference
     */
    public record Family(String name, double weight, double elpd, double difference, double standardError) {}

    /**
     * Returns Akaike weights, in proportion to exp(-criterion/2). A criterion that is not a number counts as the worst.
     */
    public static double[] akaike(double[] criteria) {
        double best = Arrays.stream(criteria).filter(Double::isFinite).min().orElse(Double.NaN);
        double[] logWeights = new double[criteria.length];
        if (!Double.isNaN(best)) {
            for (int m = 0; m < criteria.length; m++) {
                logWeights[m] = Double.isFinite(criteria[m]) ? (best - criteria[m]) / 2 : Double.NEGATIVE_INFINITY;
            }
        }
        return SampleStatistics.normalised(logWeights);
    }

    /**
     * Says whether a model may take part in a cohort's average. Data that identify no mechanism cannot tell a clone
     * that treatment shrinks from one that shrinks by itself, since nearly every VAF was measured under treatment. Of
     * the paper's 225 models, such data admit only the 36 in which each clone has a minimal dose. The others would give
     * a dose of 0 by construction, and forecast that stopping treatment does no harm.
     */
    static boolean admits(Model model, Cohort cohort, NoiseModel noise) {
        return model.isStandalone()
                || Shortlist.identifiesMechanism(cohort, noise)
                || cohort.clones().stream().allMatch(clone -> WorkingDoses.hasThreshold(model, List.of(clone)));
    }

    /** Returns the models that may take part in the average, or all of them if none may. */
    static List<ModelScore> admitted(List<ModelScore> models) {
        return models.stream().anyMatch(ModelScore::averaged)
                ? models.stream().filter(ModelScore::averaged).toList()
                : models;
    }

    /**
     * Computes the weights of some models. The families get equal weights unless every one of them has a held-out
     * score.
     */
    public static ModelWeights of(List<ModelScore> models, List<FamilyScore> heldOut) {
        List<ModelScore> admitted = admitted(models);
        List<Family> families = stacked(
                admitted.stream().map(ModelScore::family).distinct().sorted().toList(), heldOut);
        boolean allAdmitted = admitted.size() == models.size();
        double[] weights = new double[models.size()];
        for (Family family : families) {
            int[] members = IntStream.range(0, weights.length)
                    .filter(m -> models.get(m).family().equals(family.name)
                            && (models.get(m).averaged() || allAdmitted))
                    .toArray();
            double[] within = akaike(Arrays.stream(members)
                    .mapToDouble(m -> models.get(m).marginalAic())
                    .toArray());
            for (int m = 0; m < members.length; m++) {
                weights[members[m]] = family.weight * within[m];
            }
        }
        return new ModelWeights(weights, families);
    }

    /** Returns the named families with their stacking weights. */
    private static List<Family> stacked(List<String> names, List<FamilyScore> heldOut) {
        List<FamilyScore> scores = new ArrayList<>();
        for (String name : names) {
            heldOut.stream().filter(score -> score.family().equals(name)).forEach(scores::add);
        }
        if (scores.size() < names.size()) {
            return names.stream()
                    .map(name -> new Family(name, 1.0 / names.size(), Double.NaN, Double.NaN, Double.NaN))
                    .toList();
        }

        List<double[]> byPatient = new ArrayList<>();
        for (String id : scores.get(0).logDensities().keySet()) {
            byPatient.add(scores.stream()
                    .mapToDouble(score -> requireNonNull(score.logDensities().get(id)))
                    .toArray());
        }
        double[] weights = Stacking.weights(scores.size(), byPatient);
        FamilyScore best = Collections.max(scores, Comparator.comparingDouble(FamilyScore::elpd));
        List<Family> families = new ArrayList<>();
        for (FamilyScore score : scores) {
            families.add(new Family(
                    score.family(),
                    weights[families.size()],
                    score.elpd(),
                    score.elpd() - best.elpd(),
                    score.standardErrorOfDifference(best)));
        }
        return families;
    }

    /** Returns a cohort's weights, updated by Bayes' rule with a new patient's log evidence under each model. */
    public static double[] updated(double[] cohortWeights, double[] logEvidence) {
        double[] logs = new double[cohortWeights.length];
        Arrays.setAll(logs, m -> Math.log(cohortWeights[m]) + logEvidence[m]);
        return SampleStatistics.normalised(logs);
    }
}
