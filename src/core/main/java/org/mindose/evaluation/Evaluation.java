package org.mindose.evaluation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.mindose.api.Fraction;
import org.mindose.fit.FitVariables;
import org.mindose.fit.Posterior;
import org.mindose.model.Model;
import org.mindose.model.ModelSpace;
import org.mindose.numerics.Workers;
import org.mindose.rank.CrossValidation;
import org.mindose.rank.Ranking;
import org.mindose.screen.FamilyScore;
import org.mindose.screen.ModelScore;

/**
 * The tables and diagnostics by which a modeller judges a run's models.
 *
 * @param models the reported models, the one with the most weight first
 */
public record Evaluation(List<ModelEvaluation> models, ModelComparison comparison) {
    /**
     * A bundled model with less weight than this is reported only if it has the most weight or is the reported
     * mechanism.
     */
    private static final double MIN_WEIGHT = 0.1;

    /**
     * One model's table of parameters, and the checks of each of its outcomes.
     *
     * @param added whether the user added this model
     */
    public record ModelEvaluation(
            String model,
            double weight,
            boolean added,
            List<ParameterEstimate> parameters,
            List<OutcomeCheck> outcomes) {
        public static ModelEvaluation of(Posterior fit, double weight, boolean added, long seed, Workers workers) {
            List<OutcomeCheck> checks = OutcomeCheck.of(fit, seed, workers);
            return new ModelEvaluation(
                    fit.model().name(),
                    weight,
                    added,
                    ParameterEstimate.of(
                            fit, checks.stream().map(OutcomeCheck::outcome).toList()),
                    checks);
        }

        /** Says whether every row of the table of parameters has converged. */
        public boolean converged() {
            return parameters.stream().allMatch(ParameterEstimate::converged);
        }
    }

    /**
     * Evaluates each model that the user added, that has the most weight or at least a tenth, or that is reported as
     * the mechanism.
     *
     * @param added says whether the user added a model
     * @param fits gives the posterior of a row of the ranking
     * @param space finds the models by name
     */
    public static Evaluation of(
            Ranking ranking,
            List<ModelScore> screen,
            List<FamilyScore> heldOut,
            Predicate<Model> added,
            Function<Ranking.RankedModel, Posterior> fits,
            ModelSpace space,
            long seed,
            Workers workers) {
        Predicate<String> isAdded = name -> added.test(space.named(name));
        List<Ranking.RankedModel> reported = ranking.rows().stream()
                .filter(row -> row.weight() >= MIN_WEIGHT
                        || row.equals(ranking.heaviest())
                        || isAdded.test(row.model())
                        || (ranking.mechanism() && row.equals(ranking.selected())))
                .sorted(Comparator.comparingDouble(row -> -row.weight()))
                .toList();
        // All fits have the same cohort and noise, so any of them gives the cross-validation.
        FitVariables variables = fits.apply(reported.get(0)).variables();
        CrossValidation crossValidation = new CrossValidation(variables.cohort(), variables.noise());
        List<ModelEvaluation> models = reported.stream()
                .map(row -> ModelEvaluation.of(fits.apply(row), row.weight(), isAdded.test(row.model()), seed, workers))
                .toList();
        List<Model> fitted =
                ranking.rows().stream().map(row -> space.named(row.model())).toList();
        Function<List<String>, List<FamilyScore>> scorer = names ->
                crossValidation.scoreEach(names.stream().map(space::named).toList(), fitted, workers);
        return new Evaluation(models, ModelComparison.of(ranking, screen, heldOut, isAdded, scorer));
    }

    /** Says whether an outcome is the VAF or a share of the colonies. */
    public static boolean isFraction(String outcome) {
        return Arrays.stream(Fraction.values())
                .anyMatch(fraction -> fraction.label().equals(outcome));
    }
}
