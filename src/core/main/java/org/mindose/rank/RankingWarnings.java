package org.mindose.rank;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.screen.ModelScore;
import org.mindose.screen.ModelWeights;
import org.mindose.screen.Shortlist;

/** Builds the warnings about the screen, the fits and the selection of a model. */
public final class RankingWarnings {
    /**
     * A posterior predictive p-value under this means misfit. Under a true model these p-values concentrate around 1/2,
     * so one this low is strong evidence.
     */
    private static final double MISFIT_P_VALUE = 0.02;

    /** The selection is uncertain if the selected model has less Akaike weight than this. */
    private static final double MIN_SELECTED_WEIGHT = 0.05;

    private static final double MAX_DIVERGED_SHARE = 0.02;

    private RankingWarnings() {}

    /** Returns the warnings that concern every patient's doses. */
    public static List<Warning> onFits(Ranking ranking) {
        List<Warning> warnings = new ArrayList<>();
        Ranking.RankedModel heaviest = ranking.heaviest();
        Ranking.RankedModel selected = ranking.selected();
        heaviest.fit().predictiveP().forEach((observation, p) -> {
            if (p < MISFIT_P_VALUE) {
                warnings.add(Warning.of(
                        WarningCode.MISFIT,
                        "The measurements scatter more than model " + heaviest.model() + " with " + observation
                                + " allows (predictive p = " + Numbers.brief(p)
                                + "), so the intervals are too narrow."));
            }
        });
        if (!ranking.reportsSelected()) {
            warnings.add(Warning.of(WarningCode.NO_MECHANISM, noMechanism(ranking)));
        } else if (ranking.mechanism() && !selected.fit().converged()) {
            warnings.add(Warning.of(
                    WarningCode.SELECTED_UNRELIABLE, notConverged(selected.fit()) + " It is the selected model."));
        }
        if (ranking.mechanism() && ranking.selectedAkaikeWeight() < MIN_SELECTED_WEIGHT) {
            warnings.add(Warning.of(
                    WarningCode.SELECTION_UNCERTAIN,
                    "The marginal AIC gives the selected model, " + selected.model()
                            + ", under 5% of the weight of the models compared, so the mechanism is uncertain."));
        }
        return warnings;
    }

    /** Returns a sentence that says why no mechanism is reported. */
    public static String noMechanism(Ranking ranking) {
        return ranking.selected().standalone()
                ? "No model with the paper's shapes was fitted, so no mechanism is reported."
                : "These data do not identify a mechanism, because that takes colony counts for most patients, so none is reported.";
    }

    /** Returns the warnings about the fits, the selection and the screen. */
    public static List<Warning> onSelection(Ranking ranking, List<ModelScore> screen) {
        List<Warning> warnings = new ArrayList<>();
        if (ranking.mechanism() && ranking.compared().size() > 1) {
            double maxError = MarginalCriteria.maxError(screen.get(0).patients().size());
            warnings.addAll(
                    namingModels(
                            ranking,
                            row -> !row.fit().converged()
                                    && row.fit().marginalDic().criterion().mcse() > maxError,
                            WarningCode.SELECTION_UNCERTAIN,
                            "The selection is uncertain, since the fits of these candidates ended before their criteria were precise"));
        }
        warnings.addAll(
                namingModels(
                        ranking,
                        row -> row.weight() >= ModelWeights.MIN_NOTABLE_WEIGHT
                                && row.fit().diverged() > MAX_DIVERGED_SHARE,
                        WarningCode.DIVERGENCES,
                        "The chains may visit a narrow part of the posterior too seldom, since over 2% of the trajectories diverged in these models"));
        if (ranking.mechanism()) {
            warnings.addAll(namingModels(
                    ranking,
                    Ranking.RankedModel::tied,
                    WarningCode.SELECTION_UNCERTAIN,
                    "The data do not single out the selected model, since these models tie with it"));
            warnings.addAll(
                    namingModels(
                            ranking,
                            row -> !row.standalone()
                                    && !row.fit().brief()
                                    && ranking.criterion().hasNegativePenalty(row.fit()),
                            WarningCode.SELECTION_UNCERTAIN,
                            "The DIC is unreliable for these models, since their effective number of parameters (p_D) is negative"));
        }
        if (ranking.criterion() == Criterion.LOO) {
            warnings.addAll(highParetoK(ranking));
        }
        warnings.addAll(onScreen(screen));
        return warnings;
    }

    private static List<Warning> highParetoK(Ranking ranking) {
        List<String> affected = ranking.compared().stream()
                .filter(row -> row.fit().highK() > 0)
                .map(row -> row.fit().highK() + " of " + row.fit().visits() + " visits under model " + row.model())
                .toList();
        if (affected.isEmpty()) {
            return List.of();
        }
        return List.of(Warning.of(
                WarningCode.SELECTION_UNCERTAIN,
                "Pareto k is too high for the number of draws at " + Names.abbreviatedList(affected)
                        + ", so elpd_loo is optimistic there, and the selection may be wrong."));
    }

    /** Warns if the fitted models hold too small a share of the weight of all screened models. */
    public static List<Warning> onWeightShare(double fittedShare) {
        if (fittedShare >= Shortlist.TARGET_WEIGHT_SHARE) {
            return List.of();
        }
        return List.of(Warning.of(
                WarningCode.SCREEN_UNRELIABLE,
                "The fitted models hold " + Numbers.percent(fittedShare)
                        + " of the weight of all that were screened; the rest is not in the average."));
    }

    /** Returns the warnings about the screen alone. */
    public static List<Warning> onScreen(List<ModelScore> screen) {
        return Stream.concat(noiseAtBound(screen).stream(), populationNotConverged(screen).stream())
                .toList();
    }

    private static List<Warning> populationNotConverged(List<ModelScore> screen) {
        List<String> models = screen.stream()
                .filter(score -> score.populationCapped() && Shortlist.hasRival(score, screen))
                .map(ModelScore::model)
                .toList();
        if (models.isEmpty()) {
            return List.of();
        }
        return List.of(Warning.of(
                WarningCode.SCREEN_UNRELIABLE,
                "In the screen, the estimate of the population reached its limit of iterations for these models: "
                        + Names.abbreviatedList(models)
                        + ". Their marginal_aic may be too high, and their weight too low."));
    }

    private static List<Warning> noiseAtBound(List<ModelScore> screen) {
        List<ModelScore> affected =
                screen.stream().filter(score -> !score.noiseAtBound().isEmpty()).toList();
        if (affected.isEmpty()) {
            return List.of();
        }
        List<String> parameters = affected.stream()
                .map(ModelScore::noiseAtBound)
                .flatMap(List::stream)
                .distinct()
                .toList();
        return List.of(Warning.of(
                WarningCode.SCREEN_UNRELIABLE,
                "In the screen, " + Names.abbreviatedList(parameters) + " lies on a bound for " + affected.size()
                        + " of "
                        + screen.size() + " models, so their aic and bic are unreliable."
                        + " With few visits, patients fitted one by one can match their data exactly."));
    }

    /** Returns a sentence that says that a fit did not converge, with its diagnostics. */
    public static String notConverged(FitScore fit) {
        String diagnostics = Double.isNaN(fit.greatestRhat() + fit.leastEss())
                ? "a variable never moved"
                : mixing(fit.greatestRhat(), fit.leastEss());
        return "The chains of model " + fit.model() + " did not converge in " + fit.sweeps() + " sweeps (" + diagnostics
                + ").";
    }

    /** Describes how well the chains mixed, with enough digits to show an R-hat just over its limit. */
    public static String mixing(double greatestRhat, double leastEss) {
        return "R-hat up to " + Numbers.format(greatestRhat, 5) + ", ESS down to " + Math.round(leastEss);
    }

    /** Returns a warning whose message ends with the names of the affected models, or none if no model is affected. */
    private static List<Warning> namingModels(
            Ranking ranking, Predicate<Ranking.RankedModel> affected, WarningCode code, String message) {
        List<String> models = ranking.rows().stream()
                .filter(affected)
                .map(Ranking.RankedModel::model)
                .toList();
        return models.isEmpty()
                ? List.of()
                : List.of(Warning.of(code, message + ": " + Names.abbreviatedList(models) + "."));
    }
}
