package org.mindose.screen;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.mindose.api.ObservationModel;
import org.mindose.cohort.Cohort;
import org.mindose.model.Model;
import org.mindose.model.Noise;
import org.mindose.model.Slot;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Workers;

/**
 * Lets the data choose among sets of observation models. A poor dose response would pass for heavy noise, so a good one is
 * found first, by changing one slot at a time under the first set. Every set is then scored with it by marginal AIC.
 *
 * @param probe the model that the sets were compared under
 * @param candidates in the order given
 */
public record NoiseChoice(String probe, List<Candidate> candidates) {
    /**
     * One set of observation models, by name.
     *
     * @param tied whether its marginal likelihood is within twice the standard error of the best set's, with the patients as the sample
     */
    public record Candidate(List<String> observations, double marginalAic, boolean tied) {}

    /**
     * Compares the sets.
     *
     * @param models those among which a good one is sought, starting from the last
     */
    public static NoiseChoice of(Cohort cohort, List<Noise> sets, List<Model> models, Workers workers) {
        BiFunction<Noise, Model, MarginalAic> score = (noise, model) ->
                new MarginalAic(model, cohort, noise, new PopulationEstimate(model, cohort, noise).position());
        Map<Model, MarginalAic> scored = new ConcurrentHashMap<>();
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
            best = Collections.min(
                    near,
                    Comparator.comparingDouble(model ->
                            requireNonNull(scored.get(model)).criterion().value()));
            unchanged = best.equals(from) ? unchanged + 1 : 1;
        }
        Model probe = best;
        List<MarginalAic> scores = workers.map(
                sets.size(), s -> s == 0 ? requireNonNull(scored.get(probe)) : score.apply(sets.get(s), probe));
        double[] ofBest = Collections.min(
                        scores,
                        Comparator.comparingDouble(set -> set.criterion().value()))
                .patientLogs();
        List<Candidate> candidates = new ArrayList<>();
        for (int s = 0; s < sets.size(); s++) {
            double[] gaps = scores.get(s).patientLogs();
            Arrays.setAll(gaps, i -> ofBest[i] - gaps[i]);
            candidates.add(new Candidate(
                    sets.get(s).models().stream().map(ObservationModel::name).toList(),
                    scores.get(s).criterion().value(),
                    !(Arrays.stream(gaps).sum() > 2 * Sample.errorOfSum(gaps))));
        }
        return new NoiseChoice(probe.name(), candidates);
    }

    private static boolean differsOnlyIn(Slot slot, Model model, Model other) {
        return Slot.ALL.stream()
                .allMatch(own -> own == slot || own.in(model.shapeNames()).equals(own.in(other.shapeNames())));
    }

    /** Returns the set with the least marginal AIC, unless one with a preferred observation model ties with it. */
    public Candidate best(Set<String> preferred) {
        return Collections.min(
                candidates,
                Comparator.comparing((Candidate set) -> !set.tied || Collections.disjoint(set.observations, preferred))
                        .thenComparingDouble(Candidate::marginalAic));
    }
}
