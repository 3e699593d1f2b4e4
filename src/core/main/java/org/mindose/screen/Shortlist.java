package org.mindose.screen;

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
import org.mindose.model.Noise;
import org.mindose.model.Slot;

/** Chooses the models that get a hierarchical fit. */
public final class Shortlist {
    /** The paper's model without any dose response. */
    public static final String BASELINE = "1";

    /** Models are added until they hold this share of the weight of all that were screened, */
    public static final double COVER = 0.95;

    /** or until this many are listed. */
    public static final int MOST = 16;

    private static final int BEST = 3;

    /** A candidate for selection is among the best three by marginal AIC, and within this much of the first. */
    private static final double LEAD = 10;

    /** Which models are listed, besides the baseline and the standalone ones. */
    public enum Rule {
        /** The paper's: the best three by AIC. */
        AIC,
        /** Also the best three by marginal AIC, and the next by weight, up to {@link #COVER}. */
        WEIGHT,
        /** For data that identify no mechanism: only the best by marginal AIC, and then the next by weight. */
        AVERAGE
    }

    private Shortlist() {}

    /** Returns the models to fit, in {@link ModelSpace#ORDER}. */
    public static List<String> of(List<ModelScore> scores, List<FamilyScore> heldOut, List<Clone> clones, Rule rule) {
        List<ModelScore> distinct = distinct(scores, clones);
        List<ModelScore> product =
                distinct.stream().filter(score -> !score.standalone()).toList();
        Set<String> chosen = new TreeSet<>(ModelSpace.ORDER);
        bestFirst(product, ModelScore::aic)
                .limit(rule == Rule.AVERAGE ? 0 : BEST)
                .forEach(chosen::add);
        bestFirst(product, ModelScore::marginalAic)
                .limit(rule == Rule.AIC ? 0 : rule == Rule.AVERAGE ? 1 : BEST)
                .forEach(chosen::add);
        distinct.stream()
                .filter(score -> score.standalone() || score.model().equals(BASELINE))
                .map(ModelScore::model)
                .forEach(chosen::add);
        boolean grows = rule != Rule.AIC;
        List<ModelScore> averaged = Weights.admitted(distinct).stream()
                .filter(score -> !score.standalone())
                .toList();
        // The best of those stands for the family, however light that is.
        bestFirst(averaged, ModelScore::marginalAic).limit(grows ? 1 : 0).forEach(chosen::add);
        for (String model : bestFirst(averaged, ModelScore::marginalAic).toList()) {
            if (!grows || chosen.size() >= MOST || covered(distinct, heldOut, clones, chosen) >= COVER) {
                break;
            }
            chosen.add(model);
        }
        return List.copyOf(chosen);
    }

    /** Returns the share that some models hold of the weight of all that were screened. */
    public static double covered(
            List<ModelScore> scores, List<FamilyScore> heldOut, List<Clone> clones, Collection<String> models) {
        List<ModelScore> distinct = distinct(scores, clones);
        double[] weights = Weights.of(distinct, heldOut).models();
        return Math.min(
                1,
                IntStream.range(0, weights.length)
                        .filter(m -> models.contains(distinct.get(m).model()))
                        .mapToDouble(m -> weights[m])
                        .sum());
    }

    /** Returns the models that stand for their families in the cross-validation: the best few of each that have a notable weight within it. */
    public static List<String> representatives(List<ModelScore> scores, List<Clone> clones) {
        Map<String, List<ModelScore>> families = Weights.admitted(distinct(scores, clones)).stream()
                .collect(Collectors.groupingBy(ModelScore::family, TreeMap::new, Collectors.toList()));
        return families.values().stream()
                .flatMap(family -> best(family).stream())
                .toList();
    }

    /** Says whether a model's marginal AIC decides anything: its family has other models, and it is not far behind them. */
    public static boolean hasRival(ModelScore model, List<ModelScore> scores) {
        OptionalDouble best = scores.stream()
                .filter(score ->
                        score.family().equals(model.family()) && !score.model().equals(model.model()))
                .mapToDouble(ModelScore::marginalAic)
                .min();
        return best.isPresent() && model.marginalAic() < best.getAsDouble() + LEAD;
    }

    private static List<String> best(List<ModelScore> scores) {
        double best = scores.stream().mapToDouble(ModelScore::marginalAic).min().orElseThrow();
        return bestFirst(
                        scores.stream()
                                .filter(score -> !(score.marginalAic() > best + LEAD))
                                .toList(),
                        ModelScore::marginalAic)
                .limit(BEST)
                .toList();
    }

    /**
     * Returns what is asked of each listed model. The candidates for selection are the best few of the product of shapes, by marginal AIC.
     *
     * @param mechanism whether the data can identify one, so that the candidates' parameters must converge
     */
    public static Map<String, Effort> efforts(List<ModelScore> listed, List<FamilyScore> heldOut, boolean mechanism) {
        double[] weights = Weights.of(listed, heldOut).models();
        List<ModelScore> product =
                listed.stream().filter(score -> !score.standalone()).toList();
        List<String> candidates = best(product.isEmpty() ? listed : product);
        Effort.Demand ofCandidates =
                mechanism && !product.isEmpty() ? Effort.Demand.MECHANISM : Effort.Demand.CRITERION;
        Map<String, Effort> efforts = new TreeMap<>();
        for (int m = 0; m < weights.length; m++) {
            String model = listed.get(m).model();
            efforts.put(model, Effort.of(weights[m], candidates.contains(model) ? ofCandidates : Effort.Demand.ANSWER));
        }
        return efforts;
    }

    /**
     * Says whether a cohort can identify a mechanism, which is a pair of shapes for each clone. That takes measurements that tell the clones
     * apart, in most patients. With the VAF alone, either clone can explain a patient.
     */
    public static boolean identifiesMechanism(Cohort cohort, Noise noise) {
        return 2
                        * cohort.ids(patient ->
                                        patient.clonesShown(noise.models()).isPresent())
                                .size()
                > cohort.size();
    }

    /** Models that differ only in a clone that nobody has are one model: keeps the lowest number of each. */
    public static List<ModelScore> distinct(List<ModelScore> scores, List<Clone> clones) {
        Map<List<String>, ModelScore> first = new LinkedHashMap<>();
        scores.stream()
                .sorted(Comparator.comparing(ModelScore::model, ModelSpace.ORDER))
                .forEach(score -> first.putIfAbsent(
                        score.hasShapes() ? Slot.present(score.shapes(), clones) : List.of(score.model()), score));
        return List.copyOf(first.values());
    }

    private static Stream<String> bestFirst(List<ModelScore> scores, ToDoubleFunction<ModelScore> criterion) {
        return scores.stream().sorted(Comparator.comparingDouble(criterion)).map(ModelScore::model);
    }
}
