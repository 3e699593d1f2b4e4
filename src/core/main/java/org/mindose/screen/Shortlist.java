package org.mindose.screen;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.api.Clone;
import org.mindose.cohort.Cohort;
import org.mindose.model.ModelSpace;
import org.mindose.model.NoiseModel;
import org.mindose.model.ShapeSlot;

/** Chooses the screened models that get a hierarchical Bayesian fit, and how thorough each fit must be. */
public final class Shortlist {
    /** The paper's model without any dose response, which is always shortlisted. */
    public static final String BASELINE = "1";

    /** The shortlist grows until it holds this share of the weight of all screened models. */
    public static final double TARGET_WEIGHT_SHARE = 0.95;

    /** The shortlist stops growing at this many models. */
    public static final int MAX_MODELS = 16;

    /** The number of best models that are taken by each criterion. */
    private static final int TOP_COUNT = 3;

    /** A model can be a candidate only if its marginal AIC is within this distance of the best. */
    private static final double MAX_AIC_GAP = 10;

    /** Which models are shortlisted, besides the baseline and the standalone models. */
    public enum ShortlistRule {
        /** The paper's rule lists the best three by AIC. */
        AIC,

        /**
         * This rule lists the best three by AIC and by marginal AIC, and then more by weight, up to
         * {@link #TARGET_WEIGHT_SHARE}.
         */
        WEIGHT,

        /**
         * This rule, for data that identify no mechanism, lists the best one by marginal AIC, and then more by weight.
         */
        AVERAGE
    }

    private Shortlist() {}

    /** Returns the models to fit, in {@link ModelSpace#ORDER}. */
    public static List<String> of(
            List<ModelScore> scores, List<FamilyScore> heldOut, List<Clone> clones, ShortlistRule rule) {
        List<ModelScore> distinct = distinct(scores, clones);
        List<ModelScore> paperFamily =
                distinct.stream().filter(score -> !score.standalone()).toList();
        Set<String> chosen = new TreeSet<>(ModelSpace.ORDER);
        for (ModelScore score : distinct) {
            if (score.standalone() || score.model().equals(BASELINE)) {
                chosen.add(score.model());
            }
        }
        if (rule != ShortlistRule.AVERAGE) {
            bestFirst(paperFamily, ModelScore::aic).limit(TOP_COUNT).forEach(chosen::add);
        }
        if (rule == ShortlistRule.AIC) {
            return List.copyOf(chosen);
        }
        bestFirst(paperFamily, ModelScore::marginalAic)
                .limit(rule == ShortlistRule.AVERAGE ? 1 : TOP_COUNT)
                .forEach(chosen::add);
        List<ModelScore> averaged = ModelWeights.admitted(distinct).stream()
                .filter(score -> !score.standalone())
                .toList();
        // The best averaged model represents the paper's family, however little weight the family has.
        bestFirst(averaged, ModelScore::marginalAic).limit(1).forEach(chosen::add);
        for (String model : bestFirst(averaged, ModelScore::marginalAic).toList()) {
            if (chosen.size() >= MAX_MODELS || weightShare(distinct, heldOut, clones, chosen) >= TARGET_WEIGHT_SHARE) {
                break;
            }
            chosen.add(model);
        }
        return List.copyOf(chosen);
    }

    /** Returns the share of the weight of all screened models that the named models hold. */
    public static double weightShare(
            List<ModelScore> scores, List<FamilyScore> heldOut, List<Clone> clones, Collection<String> models) {
        List<ModelScore> distinct = distinct(scores, clones);
        double[] weights = ModelWeights.of(distinct, heldOut).models();
        return Math.min(
                1,
                IntStream.range(0, weights.length)
                        .filter(m -> models.contains(distinct.get(m).model()))
                        .mapToDouble(m -> weights[m])
                        .sum());
    }

    /**
     * Returns the models that represent their families in the cross-validation: the {@link #topCandidates} of each
     * family.
     */
    public static List<String> representatives(List<ModelScore> scores, List<Clone> clones) {
        Map<String, List<ModelScore>> families = ModelWeights.admitted(distinct(scores, clones)).stream()
                .collect(Collectors.groupingBy(ModelScore::family, TreeMap::new, Collectors.toList()));
        return families.values().stream()
                .map(Shortlist::topCandidates)
                .flatMap(List::stream)
                .toList();
    }

    /**
     * Says whether a model's marginal AIC affects any weight: its family has other models, and it is not far behind the
     * best of them.
     */
    public static boolean hasRival(ModelScore model, List<ModelScore> scores) {
        OptionalDouble best = scores.stream()
                .filter(score ->
                        score.family().equals(model.family()) && !score.model().equals(model.model()))
                .mapToDouble(ModelScore::marginalAic)
                .min();
        return best.isPresent() && model.marginalAic() < best.getAsDouble() + MAX_AIC_GAP;
    }

    /**
     * Returns the best three models by marginal AIC, without any that is over {@link #MAX_AIC_GAP} behind the first.
     */
    private static List<String> topCandidates(List<ModelScore> scores) {
        double best = scores.stream().mapToDouble(ModelScore::marginalAic).min().orElseThrow();
        List<ModelScore> close = scores.stream()
                .filter(score -> !(score.marginalAic() > best + MAX_AIC_GAP))
                .toList();
        return bestFirst(close, ModelScore::marginalAic).limit(TOP_COUNT).toList();
    }

    /**
     * Returns the effort for each shortlisted model. The candidates for selection are the {@link #topCandidates} of the
     * paper's family, or of all models if that family is absent.
     *
     * @param mechanism whether the data can identify a mechanism, in which case the candidates' parameters must
     *     converge
     */
    public static Map<String, Effort> efforts(List<ModelScore> listed, List<FamilyScore> heldOut, boolean mechanism) {
        double[] weights = ModelWeights.of(listed, heldOut).models();
        List<ModelScore> paperFamily =
                listed.stream().filter(score -> !score.standalone()).toList();
        List<String> candidates = topCandidates(paperFamily.isEmpty() ? listed : paperFamily);
        Effort.Demand candidateDemand =
                mechanism && !paperFamily.isEmpty() ? Effort.Demand.MECHANISM : Effort.Demand.CRITERION;
        Map<String, Effort> efforts = new TreeMap<>();
        for (int m = 0; m < weights.length; m++) {
            String model = listed.get(m).model();
            efforts.put(
                    model, Effort.of(weights[m], candidates.contains(model) ? candidateDemand : Effort.Demand.ANSWER));
        }
        return efforts;
    }

    /**
     * Says whether a cohort can identify a mechanism, which is a pair of shapes for each clone. That requires, in most
     * patients, a measurement that tells the clones apart, such as a colony count. With the VAF alone, either clone can
     * explain a patient.
     */
    public static boolean identifiesMechanism(Cohort cohort, NoiseModel noise) {
        int informative = cohort.ids(
                        patient -> patient.clonesShown(noise.models()).isPresent())
                .size();
        return 2 * informative > cohort.size();
    }

    /**
     * Removes duplicates: models that differ only in a clone that nobody has are the same model, and the one with the
     * lowest number is kept.
     */
    public static List<ModelScore> distinct(List<ModelScore> scores, List<Clone> clones) {
        List<ModelScore> sorted = new ArrayList<>(scores);
        sorted.sort(Comparator.comparing(ModelScore::model, ModelSpace.ORDER));
        Map<List<String>, ModelScore> firstByShapes = new LinkedHashMap<>();
        for (ModelScore score : sorted) {
            List<String> key = score.hasShapes() ? ShapeSlot.present(score.shapes(), clones) : List.of(score.model());
            firstByShapes.putIfAbsent(key, score);
        }
        return List.copyOf(firstByShapes.values());
    }

    private static Stream<String> bestFirst(List<ModelScore> scores, ToDoubleFunction<ModelScore> criterion) {
        return scores.stream().sorted(Comparator.comparingDouble(criterion)).map(ModelScore::model);
    }
}
