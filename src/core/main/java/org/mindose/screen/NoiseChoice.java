package org.mindose.screen;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.mindose.api.ObservationModel;
import org.mindose.cohort.Cohort;
import org.mindose.model.Model;
import org.mindose.model.Noise;
import org.mindose.model.Slot;
import org.mindose.numerics.Workers;

/**
 * Lets the data choose among sets of observation models. A poor dose response would pass for heavy noise, so a good one is
 * found first, by changing one slot at a time under the first set. Every set is then scored with it by marginal AIC.
 *
 * @param probe the model that the sets were compared under
 * @param candidates in the order given
 */
public record NoiseChoice(String probe, List<Candidate> candidates) {
    /** One set of observation models, by name. */
    public record Candidate(List<String> observations, double marginalAic) {}

    /**
     * Compares the sets.
     *
     * @param models those among which a good one is sought, starting from the last
     */
    public static NoiseChoice of(Cohort cohort, List<Noise> sets, List<Model> models, Workers workers) {
        BiFunction<Noise, Model, Double> score = (noise, model) -> new MarginalAic(
                        model, cohort, noise, new PopulationEstimate(model, cohort, noise).position())
                .criterion()
                .value();
        Map<Model, Double> scored = new ConcurrentHashMap<>();
        Model best = models.get(models.size() - 1);
        // The search ends when a whole turn of the slots has changed nothing. The γ slots go first: a wrong γ misleads
        // the choice of Δ.
        for (int turn = 0, unchanged = 0; unchanged < Slot.ALL.size(); turn++) {
            Slot slot = Slot.ALL.get(Slot.ALL.size() - 1 - turn % Slot.ALL.size());
            Model from = best;
            List<Model> near = models.stream()
                    .filter(model -> differsOnlyIn(slot, model, from)
                            && (model.equals(from) || cohort.clones().contains(slot.owner())))
                    .toList();
            workers.map(
                    near.stream().filter(model -> !scored.containsKey(model)).toList(),
                    model -> scored.put(model, score.apply(sets.get(0), model)) == null);
            best = Collections.min(near, Comparator.comparingDouble(model -> requireNonNull(scored.get(model))));
            unchanged = best.equals(from) ? unchanged + 1 : 1;
        }
        Model probe = best;
        return new NoiseChoice(
                probe.name(),
                workers.map(
                        sets,
                        noise -> new Candidate(
                                noise.models().stream()
                                        .map(ObservationModel::name)
                                        .toList(),
                                noise.equals(sets.get(0))
                                        ? requireNonNull(scored.get(probe))
                                        : score.apply(noise, probe))));
    }

    private static boolean differsOnlyIn(Slot slot, Model model, Model other) {
        return Slot.ALL.stream()
                .allMatch(own -> own == slot || own.in(model.shapeNames()).equals(own.in(other.shapeNames())));
    }

    /** Takes what is taken off the marginal AIC of a set for each of its models, by name. */
    public Candidate best(ToDoubleFunction<String> headStart) {
        return Collections.min(
                candidates,
                Comparator.comparingDouble(own -> own.marginalAic
                        - own.observations.stream().mapToDouble(headStart).sum()));
    }
}
