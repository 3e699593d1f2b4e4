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
import org.mindose.model.Noise;
import org.mindose.model.WorkingDoses;
import org.mindose.numerics.Sample;

/**
 * The models' shares in an average, by two rules. Within a family they are Akaike weights of the marginal AIC. Between families they come from
 * {@link Stacking} of the {@link FamilyScore}s.
 *
 * @param models in the order given
 * @param families those that have a model in the average, by name
 */
public record Weights(double[] models, List<Family> families) {
    /** A model with less weight than this has no visible part in an average. */
    public static final double NOTABLE = 0.01;

    /**
     * One family's weight, and the score behind it. The scores are NaN where no visit was held out.
     *
     * @param difference from the highest {@code elpd}
     * @param standardError of that difference
     */
    public record Family(String name, double weight, double elpd, double difference, double standardError) {}

    /** Returns Akaike weights, in proportion to exp(-criterion/2). A criterion that is not a number counts as the worst. */
    public static double[] akaike(double[] criteria) {
        double best = Arrays.stream(criteria).filter(Double::isFinite).min().orElse(Double.NaN);
        return Sample.normalised(Arrays.stream(criteria)
                .map(value ->
                        Double.isNaN(best) ? 0 : Double.isFinite(value) ? (best - value) / 2 : Double.NEGATIVE_INFINITY)
                .toArray());
    }

    /**
     * Says whether a model may take part in the average of a cohort. Data that identify no mechanism cannot tell a clone that treatment shrinks
     * from one that shrinks by itself. Of the product of shapes they therefore admit only the models in which each clone has a minimal dose. The
     * others would answer 0 by construction, and forecast that a stop does no harm.
     */
    static boolean admits(Model model, Cohort cohort, Noise noise) {
        return model.isStandalone()
                || Shortlist.identifiesMechanism(cohort, noise)
                || cohort.clones().stream().allMatch(clone -> WorkingDoses.hasThreshold(model, List.of(clone)));
    }

    /** Returns those of some models that are averaged, or all if that leaves none. */
    static List<ModelScore> admitted(List<ModelScore> models) {
        return models.stream().anyMatch(ModelScore::averaged)
                ? models.stream().filter(ModelScore::averaged).toList()
                : models;
    }

    /** Weighs some models. Unless every family among them has a score, the families tie. */
    public static Weights of(List<ModelScore> models, List<FamilyScore> heldOut) {
        List<ModelScore> admitted = admitted(models);
        List<Family> families = stacked(
                admitted.stream().map(ModelScore::family).distinct().sorted().toList(), heldOut);
        double[] weights = new double[models.size()];
        for (Family family : families) {
            int[] members = IntStream.range(0, weights.length)
                    .filter(m -> models.get(m).family().equals(family.name)
                            && (models.get(m).averaged() || admitted.size() == models.size()))
                    .toArray();
            double[] within = akaike(Arrays.stream(members)
                    .mapToDouble(m -> models.get(m).marginalAic())
                    .toArray());
            for (int m = 0; m < members.length; m++) {
                weights[members[m]] = family.weight * within[m];
            }
        }
        return new Weights(weights, families);
    }

    private static List<Family> stacked(List<String> names, List<FamilyScore> heldOut) {
        List<FamilyScore> scores = names.stream()
                .flatMap(name -> heldOut.stream().filter(score -> score.family().equals(name)))
                .toList();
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
                    score.errorAgainst(best)));
        }
        return families;
    }

    /** Returns a cohort's weights, updated by Bayes' rule with a new patient's log evidence under each model. */
    public static double[] updated(double[] cohort, double[] logEvidence) {
        double[] logs = new double[cohort.length];
        Arrays.setAll(logs, m -> Math.log(cohort[m]) + logEvidence[m]);
        return Sample.normalised(logs);
    }
}
