package org.mindose.study;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.mindose.api.Clone;
import org.mindose.model.Model;
import org.mindose.model.Slot;
import org.mindose.screen.ModelScore;

/**
 * Finds the true model among others. Models that differ only in an absent clone are one model.
 *
 * @param screen every model that was screened
 * @param clones those that are present
 */
record TrueRank(Model truth, List<ModelScore> screen, List<Clone> clones) {
    /** Returns the true model's place among the screened models, from 1; 0 if it is not among them. */
    int amongScreened(ToDoubleFunction<ModelScore> criterion) {
        return place(
                screen.stream().sorted(Comparator.comparingDouble(criterion)).map(this::shapes));
    }

    /** Returns the same among some of the screened models, which have a name each. */
    <T> int among(List<T> items, Function<T, String> name, ToDoubleFunction<T> criterion) {
        return place(items.stream()
                .sorted(Comparator.comparingDouble(criterion))
                .map(name)
                .map(this::shapesOf));
    }

    List<String> trueShapes() {
        return Slot.present(truth.shapeNames(), clones);
    }

    List<String> shapesOf(String model) {
        return shapes(screen.stream()
                .filter(score -> score.model().equals(model))
                .findFirst()
                .orElseThrow());
    }

    private List<String> shapes(ModelScore score) {
        return Slot.present(score.shapes(), clones);
    }

    private int place(Stream<List<String>> bestFirst) {
        return 1 + bestFirst.distinct().toList().indexOf(trueShapes());
    }
}
