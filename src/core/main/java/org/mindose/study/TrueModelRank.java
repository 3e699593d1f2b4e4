package org.mindose.study;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.mindose.api.Clone;
import org.mindose.model.Model;
import org.mindose.model.ShapeSlot;
import org.mindose.screen.ModelScore;

/**
 * Finds the true model's rank among others. Models that differ only in an absent clone count as one model.
 *
 * @param screen the screened models that are compared
 * @param clones the clones that are present
 */
record TrueModelRank(Model truth, List<ModelScore> screen, List<Clone> clones) {
    /** Returns the true model's rank among the screened models, from 1, or 0 if it is not among them. */
    int amongScreened(ToDoubleFunction<ModelScore> criterion) {
        return rankIn(
                screen.stream().sorted(Comparator.comparingDouble(criterion)).map(this::shapes));
    }

    /** Returns the true model's rank among some items, each of which names a screened model. */
    <T> int among(List<T> items, Function<T, String> name, ToDoubleFunction<T> criterion) {
        return rankIn(items.stream()
                .sorted(Comparator.comparingDouble(criterion))
                .map(name)
                .map(this::shapesOf));
    }

    List<String> trueShapes() {
        return ShapeSlot.present(truth.shapeNames(), clones);
    }

    List<String> shapesOf(String model) {
        return shapes(screen.stream()
                .filter(score -> score.model().equals(model))
                .findFirst()
                .orElseThrow());
    }

    private List<String> shapes(ModelScore score) {
        return ShapeSlot.present(score.shapes(), clones);
    }

    private int rankIn(Stream<List<String>> bestFirst) {
        return 1 + bestFirst.distinct().toList().indexOf(trueShapes());
    }
}
