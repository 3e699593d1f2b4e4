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
import org.mindose.model.Slot;

/**
 * Splits a screen into tasks that {@code -resume} can keep. The paper's models fall into fixed batches by number. Any
 * other model goes with those that use the same added shapes, so a new or edited shape never disturbs another's batch. Other dynamics have one each.
 */
public final class Batches {
    private static final int PAPER_BATCH = 45;
    private static final int ADDED_BATCH = 120;

    private Batches() {}

    /** Returns the batches by name. With {@code whole}, as in a study, the paper's models make one. */
    public static Map<String, List<Model>> of(List<Model> models, Collection<String> paperNames, boolean whole) {
        Set<String> paperShapes = paperNames.stream()
                .flatMap(name -> labels(List.of(name.split("_", -1))))
                .collect(Collectors.toSet());
        Map<String, List<Model>> batches = new TreeMap<>();
        Map<String, Integer> counts = new HashMap<>();
        for (Model model : models) {
            String name;
            if (ModelSpace.isNumber(model.name())) {
                name = "paper-" + (whole ? 1 : 1 + (Integer.parseInt(model.name()) - 1) / PAPER_BATCH);
            } else if (!model.hasShapes()) {
                name = "dynamics-" + model.name();
            } else {
                String added = labels(model.shapeNames())
                        .filter(label -> !paperShapes.contains(label))
                        .distinct()
                        .sorted()
                        .collect(Collectors.joining("_"));
                int earlier = counts.merge(added, 1, Integer::sum) - 1;
                name = added + "-" + (1 + earlier / ADDED_BATCH);
            }
            batches.computeIfAbsent(name, unused -> new ArrayList<>()).add(model);
        }
        return batches;
    }

    private static Stream<String> labels(List<String> shapes) {
        return IntStream.range(0, shapes.size())
                .mapToObj(i -> Slot.ALL.get(i).target().label() + "-" + shapes.get(i));
    }
}
