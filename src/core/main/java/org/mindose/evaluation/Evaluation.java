package org.mindose.evaluation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.mindose.api.Fraction;
import org.mindose.fit.Posterior;
import org.mindose.fit.Variables;
import org.mindose.model.Model;
import org.mindose.model.ModelSpace;
import org.mindose.numerics.Workers;
import org.mindose.rank.CrossValidation;
import org.mindose.rank.Ranking;
import org.mindose.screen.FamilyScore;
import org.mindose.screen.ModelScore;

/**
 * What a modeller needs to judge a run's models.
 *
 * @param models the reported ones, the heaviest first
 */
public record Evaluation(List<OfModel> models, Comparison comparison) {
    /** A bundled model with less weight than this is not reported, unless it is the selected one. */
    private static final double LEAST_WEIGHT = 0.1;

    /** One model's parameters, and the checks of each of its outcomes. */
    public record OfModel(
            String model,
            double weight,
            boolean added,
            List<ParameterEstimate> parameters,
            List<OutcomeCheck> outcomes) {
        public static OfModel of(Posterior fit, double weight, boolean added, long seed, Workers workers) {
            List<OutcomeCheck> checks = OutcomeCheck.of(fit, seed, workers);
            return new OfModel(
                    fit.model().name(),
                    weight,
                    added,
                    ParameterEstimate.of(
                            fit, checks.stream().map(OutcomeCheck::outcome).toList()),
                    checks);
        }

        /** Says whether every row of its table has. */
        public boolean converged() {
            return parameters.stream().allMatch(ParameterEstimate::converged);
        }
    }

    /**
     * Evaluates each model that the user added, that has a fair weight or the most, or that is reported as the mechanism.
     *
     * @param added says whether a model is a user's
     * @param fits gives the draws of a row of the ranking
     * @param space in which the models are found by name
     */
    public static Evaluation of(
            Ranking ranking,
            List<ModelScore> screen,
            List<FamilyScore> heldOut,
            Predicate<Model> added,
            Function<Ranking.Row, Posterior> fits,
            ModelSpace space,
            long seed,
            Workers workers) {
        Predicate<String> isAdded = name -> added.test(space.named(name));
        List<Ranking.Row> reported = ranking.rows().stream()
                .filter(row -> row.weight() >= LEAST_WEIGHT
                        || row.equals(ranking.heaviest())
                        || isAdded.test(row.model())
                        || (ranking.mechanism() && row.equals(ranking.selected())))
                .sorted(Comparator.comparingDouble(row -> -row.weight()))
                .toList();
        Variables any = fits.apply(reported.get(0)).variables();
        return new Evaluation(
                reported.stream()
                        .map(row -> OfModel.of(fits.apply(row), row.weight(), isAdded.test(row.model()), seed, workers))
                        .toList(),
                Comparison.of(
                        ranking,
                        screen,
                        heldOut,
                        isAdded,
                        names -> new CrossValidation(any.cohort(), any.noise())
                                .scoreEach(
                                        names.stream().map(space::named).toList(),
                                        ranking.rows().stream()
                                                .map(row -> space.named(row.model()))
                                                .toList(),
                                        workers)));
    }

    /** Says whether an outcome is the VAF or a share of the colonies. */
    public static boolean isFraction(String outcome) {
        return Arrays.stream(Fraction.values())
                .anyMatch(fraction -> fraction.label().equals(outcome));
    }
}
