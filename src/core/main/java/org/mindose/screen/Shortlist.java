package org.mindose.screen;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.mindose.api.Clone;
import org.mindose.model.ModelSpace;
import org.mindose.model.Slot;

/** Chooses the models that get a hierarchical fit. */
public final class Shortlist {
    /** The paper's model without any dose response. */
    public static final String BASELINE = "1";

    private static final int BEST = 3;

    private Shortlist() {}

    /**
     * Returns the best three by AIC, the best three by marginal AIC unless the paper's rule is asked for, and the
     * baseline if it was screened, in {@link ModelSpace#ORDER}.
     */
    public static List<String> of(List<ModelScore> scores, List<Clone> clones, boolean byAicAlone) {
        List<ModelScore> distinct = distinct(scores, clones);
        Set<String> chosen = new TreeSet<>(ModelSpace.ORDER);
        best(distinct, ModelScore::aic).forEach(chosen::add);
        if (!byAicAlone) {
            best(distinct, ModelScore::marginalAic).forEach(chosen::add);
        }
        distinct.stream().map(ModelScore::model).filter(BASELINE::equals).forEach(chosen::add);
        return List.copyOf(chosen);
    }

    /** Models that differ only in a clone that nobody has are one model: keeps the lowest number of each. */
    public static List<ModelScore> distinct(List<ModelScore> scores, List<Clone> clones) {
        Map<List<String>, ModelScore> first = new LinkedHashMap<>();
        scores.stream()
                .sorted(Comparator.comparing(ModelScore::model, ModelSpace.ORDER))
                .forEach(score -> first.putIfAbsent(Slot.present(score.shapes(), clones), score));
        return List.copyOf(first.values());
    }

    private static Stream<String> best(List<ModelScore> scores, ToDoubleFunction<ModelScore> criterion) {
        return scores.stream()
                .sorted(Comparator.comparingDouble(criterion))
                .limit(BEST)
                .map(ModelScore::model);
    }
}
