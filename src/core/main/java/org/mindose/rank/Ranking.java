package org.mindose.rank;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.mindose.diagnostics.MonteCarloEstimate;
import org.mindose.model.Model;
import org.mindose.model.ModelSpace;
import org.mindose.notice.BadInputException;
import org.mindose.screen.FamilyScore;
import org.mindose.screen.ModelScore;
import org.mindose.screen.ModelWeights;

/**
 * The fitted models, best first by a criterion. A standalone model has its own distributions for η and names no
 * mechanism, so it is averaged but not compared: it comes last, and is selected only if the paper's family is absent.
 * The components' names are stored in {@code ranking.json}.
 *
 * @param mechanism whether a mechanism is identified, which means that the selected model's fit converged or was run
 *     to converge
 * @param families the families' weights and held-out scores
 * @param rows the models; the first is the selected one
 */
public record Ranking(
        Criterion criterion, boolean mechanism, List<ModelWeights.Family> families, List<RankedModel> rows) {
    /**
     * One fitted model in the ranking.
     *
     * @param weight the model's weight in the model average; see {@link ModelWeights}
     * @param tied whether it is not the selected model, but its criterion {@linkplain Criterion#ties ties} with the
     *     selected model's
     */
    public record RankedModel(
            FitScore fit, String family, MonteCarloEstimate marginalAic, double weight, boolean tied) {
        public String model() {
            return fit.model();
        }

        /** Says whether the model is outside the paper's family. */
        public boolean standalone() {
            return !family.equals(Model.PAPER);
        }
    }

    /**
     * Ranks some fits and computes their weights.
     *
     * @param seeksMechanism whether the candidates' fits were run until every variable converged
     */
    public static Ranking of(
            Criterion criterion,
            List<FitScore> fits,
            List<ModelScore> screen,
            List<FamilyScore> heldOut,
            boolean seeksMechanism) {
        List<ScoredFit> sorted = new ArrayList<>();
        for (FitScore fit : fits) {
            ModelScore score = screenScoreOf(fit, screen);
            MonteCarloEstimate marginalAic = new MonteCarloEstimate(score.marginalAic(), score.marginalAicMcse());
            sorted.add(new ScoredFit(fit, score, marginalAic, criterion.of(fit, marginalAic)));
        }
        Map<String, Double> familyPriorities =
                familyPriorities(sorted.stream().map(ScoredFit::screenScore).toList(), heldOut);
        // An undefined criterion is NaN, which sorts last.
        sorted.sort(Comparator.comparing((ScoredFit scored) -> scored.screenScore.standalone())
                .thenComparingDouble(scored -> -familyPriorities.getOrDefault(scored.screenScore.family(), 0.0))
                .thenComparingDouble(scored -> scored.criterion.value())
                .thenComparingDouble(scored -> scored.marginalAic.value())
                .thenComparing(scored -> scored.fit.model(), ModelSpace.ORDER));
        ModelWeights weights =
                ModelWeights.of(sorted.stream().map(ScoredFit::screenScore).toList(), heldOut);
        ScoredFit best = sorted.get(0);
        List<RankedModel> rows = new ArrayList<>();
        for (int i = 0; i < sorted.size(); i++) {
            ScoredFit scored = sorted.get(i);
            boolean comparable = i > 0 && scored.screenScore.standalone() == best.screenScore.standalone();
            boolean tied = comparable && criterion.ties(best.criterion, scored.criterion);
            rows.add(new RankedModel(
                    scored.fit, scored.screenScore.family(), scored.marginalAic, weights.models()[i], tied));
        }
        return new Ranking(criterion, seeksMechanism || best.fit.converged(), weights.families(), rows);
    }

    /** A fit with the values by which it is sorted. */
    private record ScoredFit(
            FitScore fit, ModelScore screenScore, MonteCarloEstimate marginalAic, MonteCarloEstimate criterion) {}

    private static ModelScore screenScoreOf(FitScore fit, List<ModelScore> screen) {
        for (ModelScore score : screen) {
            if (score.model().equals(fit.model())) {
                return score;
            }
        }
        throw new BadInputException(
                "Model " + fit.model() + " was fitted but not screened. Screen it too, or remove its fit.");
    }

    /**
     * Returns the families' weights if every model is standalone, and otherwise an empty map. Standalone families are
     * ranked by weight, since they may have been fitted to different outcomes, whose criteria cannot be compared.
     */
    private static Map<String, Double> familyPriorities(List<ModelScore> scores, List<FamilyScore> heldOut) {
        if (!scores.stream().allMatch(ModelScore::standalone)) {
            return Map.of();
        }
        return ModelWeights.of(scores, heldOut).families().stream()
                .collect(Collectors.toMap(ModelWeights.Family::name, ModelWeights.Family::weight));
    }

    /** Returns what decided the selection: the screen's marginal AIC if no rival has a value of the criterion, and otherwise the criterion. */
    public Criterion decisiveCriterion() {
        long scored = compared().stream()
                .filter(row ->
                        !Double.isNaN(criterion.of(row.fit, row.marginalAic).value()))
                .count();
        return scored < 2 && compared().size() > 1 ? Criterion.MARGINAL_AIC : criterion;
    }

    public RankedModel selected() {
        return rows.get(0);
    }

    /** Returns the model with the most weight. */
    public RankedModel heaviest() {
        return Collections.max(rows, Comparator.comparingDouble(RankedModel::weight));
    }

    /** Returns a model's family, with a weight of 0 if that family is not in the average. */
    public ModelWeights.Family familyOf(RankedModel row) {
        return families.stream()
                .filter(family -> family.name().equals(row.family))
                .findFirst()
                .orElse(new ModelWeights.Family(row.family, 0, Double.NaN, Double.NaN, Double.NaN));
    }

    /** Returns the models among which the criterion chooses. */
    public List<RankedModel> compared() {
        return rows.stream()
                .filter(row -> row.standalone() == selected().standalone())
                .toList();
    }

    /** Returns the selected model's Akaike weight, by marginal AIC, among the {@link #compared} models. */
    public double selectedAkaikeWeight() {
        return ModelWeights.akaike(
                compared().stream().mapToDouble(row -> row.marginalAic.value()).toArray())[0];
    }

    /**
     * Says whether the selected model's doses are reported. A single model always is, since it equals the model
     * average.
     */
    public boolean reportsSelected() {
        return mechanism || rows.size() == 1;
    }
}
