package org.mindose.pipeline;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.model.Model;
import org.mindose.model.ModelSpace;
import org.mindose.model.ShapeSlot;

/**
 * Splits the models to screen into batches, one for each task, so that {@code -resume} can reuse as many as possible.
 *
 * <p>The paper's models fall into fixed batches by their numbers. Other models are grouped by the added shapes that
 * they use, so adding or editing a shape changes no other shape's batches. A model without shapes is a batch alone.
 */
public final class ScreenBatches {
    /** The number of the paper's models in a batch. */
    private static final int PAPER_BATCH_SIZE = 45;
    /** The maximum number of models with added shapes in a batch. */
    private static final int ADDED_BATCH_SIZE = 120;

    private ScreenBatches() {}

    /**
     * Returns the batches by name.
     *
     * @param paperNames the names of the paper's models, each as its four shapes joined by underscores
     * @param onePaperBatch whether all of the paper's models form one batch, as in a study
     */
    public static Map<String, List<Model>> of(
            List<Model> models, Collection<String> paperNames, boolean onePaperBatch) {
        Set<String> paperShapes = paperNames.stream()
                .flatMap(name -> labels(List.of(name.split("_", -1))))
                .collect(Collectors.toSet());
        Map<String, List<Model>> batches = new TreeMap<>();
        Map<String, Integer> counts = new HashMap<>();
        for (Model model : models) {
            String name;
            if (ModelSpace.isNumber(model.name())) {
                name = "paper-" + (onePaperBatch ? 1 : 1 + (Integer.parseInt(model.name()) - 1) / PAPER_BATCH_SIZE);
            } else if (!model.hasShapes()) {
                name = "dynamics-" + model.name();
            } else {
                String added = labels(model.shapeNames())
                        .filter(label -> !paperShapes.contains(label))
                        .distinct()
                        .sorted()
                        .collect(Collectors.joining("_"));
                int earlier = counts.merge(added, 1, Integer::sum) - 1;
                name = added + "-" + (1 + earlier / ADDED_BATCH_SIZE);
            }
            batches.computeIfAbsent(name, unused -> new ArrayList<>()).add(model);
        }
        return batches;
    }

    /** Prefixes each of a model's shapes with the rate that it describes, as in {@code delta-sigmoid}. */
    private static Stream<String> labels(List<String> shapes) {
        return IntStream.range(0, shapes.size())
                .mapToObj(i -> ShapeSlot.ALL.get(i).target().label() + "-" + shapes.get(i));
    }
}
