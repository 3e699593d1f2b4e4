package org.mindose.screen;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mindose.api.ObservationModel;
import org.mindose.cohort.Cohort;
import org.mindose.model.Model;
import org.mindose.model.NoiseModel;
import org.mindose.model.ShapeSlot;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Workers;

/**
 * The comparison by which the data choose a set of observation models. A poor dose response would be mistaken for large
 * noise, so a well-fitting model is found first, under the first set. Every set is then scored with that model by
 * marginal AIC.
 *
 * @param probe the name of the model under which the sets were compared
 * @param candidates the sets with their scores, in the order given
 */
public record NoiseChoice(String probe, List<ObservationModelSet> candidates) {
    /**
     * One set of observation models with its score.
     *
     * @param observations the names of the observation models
     * @param tied whether its log marginal likelihood is within two standard errors of the best set's, with the
     *     patients as the sample
     */
    public record ObservationModelSet(List<String> observations, double marginalAic, boolean tied) {}

    private record ScoredModel(Model model, MarginalAic score) {}

    /**
     * Compares some sets of observation models.
     *
     * @param models the models among which a well-fitting one is sought; the search starts from the last
     */
    public static NoiseChoice of(Cohort cohort, List<NoiseModel> sets, List<Model> models, Workers workers) {
        ScoredModel probe = findGoodModel(cohort, sets.get(0), models, workers);
        List<MarginalAic> scores =
                workers.map(sets.size(), s -> s == 0 ? probe.score : score(probe.model, cohort, sets.get(s)));
        double[] bestLogs = Collections.min(
                        scores,
                        Comparator.comparingDouble(score -> score.criterion().value()))
                .patientLogMarginals();
        List<ObservationModelSet> candidates = new ArrayList<>();
        for (int s = 0; s < sets.size(); s++) {
            double[] logs = scores.get(s).patientLogMarginals();
            double[] differences = new double[logs.length];
            Arrays.setAll(differences, i -> bestLogs[i] - logs[i]);
            boolean clearlyWorse =
                    Arrays.stream(differences).sum() > 2 * SampleStatistics.standardErrorOfSum(differences);
            candidates.add(new ObservationModelSet(
                    sets.get(s).models().stream().map(ObservationModel::name).toList(),
                    scores.get(s).criterion().value(),
                    !clearlyWorse));
        }
        return new NoiseChoice(probe.model.name(), candidates);
    }

    /**
     * Minimises the marginal AIC by coordinate descent: it changes the shape in one slot at a time, until no slot can
     * be improved. The γ slots go first, since a wrong γ misleads the choice of Δ.
     */
    private static ScoredModel findGoodModel(Cohort cohort, NoiseModel noise, List<Model> models, Workers workers) {
        Map<Model, MarginalAic> scores = new HashMap<>();
        Model best = models.get(models.size() - 1);
        int optimalSlots = 0;
        for (int turn = 0; optimalSlots < ShapeSlot.ALL.size(); turn++) {
            ShapeSlot slot = ShapeSlot.ALL.get(ShapeSlot.ALL.size() - 1 - turn % ShapeSlot.ALL.size());
            Model current = best;
            boolean cloneIsPresent = cohort.clones().contains(slot.owner());
            List<Model> neighbours = models.stream()
                    .filter(model -> differsOnlyIn(slot, model, current) && (cloneIsPresent || model.equals(current)))
                    .toList();
            List<Model> unscored = neighbours.stream()
                    .filter(model -> !scores.containsKey(model))
                    .toList();
            List<MarginalAic> newScores = workers.map(unscored, model -> score(model, cohort, noise));
            for (int m = 0; m < unscored.size(); m++) {
                scores.put(unscored.get(m), newScores.get(m));
            }
            best = Collections.min(
                    neighbours,
                    Comparator.comparingDouble(model ->
                            requireNonNull(scores.get(model)).criterion().value()));
            optimalSlots = best.equals(current) ? optimalSlots + 1 : 1;
        }
        return new ScoredModel(best, requireNonNull(scores.get(best)));
    }

    private static MarginalAic score(Model model, Cohort cohort, NoiseModel noise) {
        return new MarginalAic(model, cohort, noise, new PopulationEstimate(model, cohort, noise).position());
    }

    private static boolean differsOnlyIn(ShapeSlot free, Model model, Model other) {
        return ShapeSlot.ALL.stream()
                .allMatch(slot -> slot == free || slot.in(model.shapeNames()).equals(slot.in(other.shapeNames())));
    }

    /** Returns the set with the least marginal AIC, unless a set with a preferred observation model ties with it. */
    public ObservationModelSet best(Set<String> preferred) {
        List<ObservationModelSet> tiedAndPreferred = candidates.stream()
                .filter(set -> set.tied && !Collections.disjoint(set.observations, preferred))
                .toList();
        return Collections.min(
                tiedAndPreferred.isEmpty() ? candidates : tiedAndPreferred,
                Comparator.comparingDouble(ObservationModelSet::marginalAic));
    }
}
