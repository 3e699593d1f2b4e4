package org.mindose.screen;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.api.Clone;
import org.mindose.model.ModelSpace;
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

    /** A leader is among the best three by marginal AIC, and within this much of the first. */
    private static final double LEAD = 10;

    /** Which models are listed, besides the baseline and the standalone ones. */
    public enum Rule {
        /** The paper's: the best three by AIC. */
        AIC,
        /** Also the best three by marginal AIC. */
        BOTH_AICS,
        /** Also the next by weight, up to {@link #COVER}. */
        WEIGHT
    }

    private Shortlist() {}

    /** Returns the models to fit, in {@link ModelSpace#ORDER}. */
    public static List<String> of(List<ModelScore> scores, List<Clone> clones, Rule rule) {
        List<ModelScore> distinct = distinct(scores, clones);
        List<ModelScore> product =
                distinct.stream().filter(score -> !score.standalone()).toList();
        Set<String> chosen = new TreeSet<>(ModelSpace.ORDER);
        bestFirst(product, ModelScore::aic).limit(BEST).forEach(chosen::add);
        bestFirst(product, ModelScore::marginalAic)
                .limit(rule == Rule.AIC ? 0 : BEST)
                .forEach(chosen::add);
        distinct.stream()
                .filter(score -> score.standalone() || score.model().equals(BASELINE))
                .map(ModelScore::model)
                .forEach(chosen::add);
        for (String model : bestFirst(product, ModelScore::marginalAic).toList()) {
            if (rule != Rule.WEIGHT || chosen.size() >= MOST || covered(distinct, clones, chosen) >= COVER) {
                break;
            }
            chosen.add(model);
        }
        return List.copyOf(chosen);
    }

    /** Returns the share that some models hold of the weight of all that were screened. */
    public static double covered(List<ModelScore> scores, List<Clone> clones, Collection<String> models) {
        List<ModelScore> distinct = distinct(scores, clones);
        double[] weights = Weights.of(distinct, distinct, clones);
        return Math.min(
                1,
                IntStream.range(0, weights.length)
                        .filter(m -> models.contains(distinct.get(m).model()))
                        .mapToDouble(m -> weights[m])
                        .sum());
    }

    /** Returns what is asked of each listed model. The leaders are the best few of the product of shapes, by marginal AIC. */
    public static Map<String, Effort> efforts(List<ModelScore> scores, List<Clone> clones, List<String> listed) {
        List<ModelScore> own =
                scores.stream().filter(score -> listed.contains(score.model())).toList();
        double[] weights = Weights.of(own, scores, clones);
        List<ModelScore> product =
                own.stream().filter(score -> !score.standalone()).toList();
        List<ModelScore> compared = product.isEmpty() ? own : product;
        double best =
                compared.stream().mapToDouble(ModelScore::marginalAic).min().orElseThrow();
        List<String> leaders = bestFirst(
                        compared.stream()
                                .filter(score -> score.marginalAic() <= best + LEAD)
                                .toList(),
                        ModelScore::marginalAic)
                .limit(BEST)
                .toList();
        return IntStream.range(0, weights.length)
                .boxed()
                .collect(Collectors.toMap(
                        m -> own.get(m).model(),
                        m -> Effort.of(weights[m], leaders.contains(own.get(m).model()))));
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
