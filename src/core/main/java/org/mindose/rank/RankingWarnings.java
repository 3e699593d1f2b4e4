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
import org.mindose.screen.Shortlist;
import org.mindose.screen.Weights;

/** Reasons to distrust a selection. */
public final class RankingWarnings {
    /** These p-values crowd around 1/2 under a true model, so one this low is strong evidence. */
    private static final double MISFIT = 0.02;

    private static final double SLIGHT_WEIGHT = 0.05;
    private static final double MANY_DIVERGED = 0.02;

    private RankingWarnings() {}

    /** Returns the warnings that bear on every dose. */
    public static List<Warning> onDoses(Ranking ranking) {
        List<Warning> warnings = new ArrayList<>();
        Ranking.Row heaviest = ranking.heaviest();
        Ranking.Row selected = ranking.selected();
        heaviest.fit().predictiveP().forEach((observation, p) -> {
            if (p < MISFIT) {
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

        if (ranking.mechanism() && ranking.selectedShare() < SLIGHT_WEIGHT) {
            warnings.add(Warning.of(
                    WarningCode.SELECTION_UNCERTAIN,
                    "The marginal likelihood gives the selected model, " + selected.model()
                            + ", under 5% of the weight of the models compared, so the mechanism is uncertain."));
        }
        return warnings;
    }

    /** Says in one sentence why no mechanism is reported. */
    public static String noMechanism(Ranking ranking) {
        return ranking.selected().standalone()
                ? "No model with the paper's shapes was fitted, so no mechanism is reported."
                : "These data do not identify a mechanism, because that takes colony counts for most patients, so none is reported.";
    }

    /** Returns the warnings on the fits and on the choice of model. */
    public static List<Warning> onSelection(Ranking ranking, List<ModelScore> screen) {
        int patients = screen.get(0).patients().size();
        List<Warning> warnings = new ArrayList<>();
        about(
                ranking,
                row -> ranking.mechanism()
                        && !row.fit().converged()
                        && ranking.compared().size() > 1
                        && row.fit().marginalDic().criterion().mcse() > MarginalDic.mostError(patients),
                WarningCode.SELECTION_UNCERTAIN,
                "The selection is uncertain, since the fits of these candidates ended before their criteria were precise",
                warnings);
        about(
                ranking,
                row -> row.weight() >= Weights.NOTABLE && row.fit().diverged() > MANY_DIVERGED,
                WarningCode.DIVERGENCES,
                "Over 2% of the trajectories diverged, so the chains may visit a narrow part of the posterior too seldom. The models are",
                warnings);
        about(
                ranking,
                row -> ranking.mechanism() && row.tied(),
                WarningCode.SELECTION_UNCERTAIN,
                "The data do not single out the selected model: within Monte Carlo error, these tie with it",
                warnings);
        about(
                ranking,
                row -> ranking.mechanism()
                        && !row.standalone()
                        && !row.fit().brief()
                        && (ranking.criterion() == Criterion.DIC_MARGINAL
                                        ? row.fit().marginalDic().effectiveParameters()
                                        : row.fit().dic().effectiveParameters())
                                < 0,
                WarningCode.SELECTION_UNCERTAIN,
                "DIC is unreliable where p_D is negative, as it is for these models",
                warnings);
        List<String> high = ranking.compared().stream()
                .filter(row -> ranking.criterion() == Criterion.LOO && row.fit().highK() > 0)
                .map(row -> row.fit().highK() + " of " + row.fit().visits() + " visits under model " + row.model())
                .toList();
        if (!high.isEmpty()) {
            warnings.add(Warning.of(
                    WarningCode.SELECTION_UNCERTAIN,
                    "Pareto k is too high for the number of draws at " + Names.some(high)
                            + ", so elpd_loo is optimistic there, and the selection may be wrong."));
        }
        warnings.addAll(onScreen(screen));
        return warnings;
    }

    /** Takes the share that the fitted models hold of the weight of all that were screened. */
    public static List<Warning> onCover(double covered) {
        return covered >= Shortlist.COVER
                ? List.of()
                : List.of(Warning.of(
                        WarningCode.SCREEN_UNRELIABLE,
                        "The fitted models hold " + Numbers.percent(covered)
                                + " of the weight of all that were screened; the rest is not in the average."));
    }

    /** Returns the warnings of the screen alone. */
    public static List<Warning> onScreen(List<ModelScore> screen) {
        return Stream.concat(noiseAtBound(screen).stream(), populationCapped(screen).stream())
                .toList();
    }

    private static List<Warning> populationCapped(List<ModelScore> screen) {
        List<String> capped = screen.stream()
                .filter(score -> score.populationCapped() && Shortlist.hasRival(score, screen))
                .map(ModelScore::model)
                .toList();
        return capped.isEmpty()
                ? List.of()
                : List.of(Warning.of(
                        WarningCode.SCREEN_UNRELIABLE,
                        "In the screen, the search for the population law stopped at its cap for these models: "
                                + Names.some(capped)
                                + ". Their marginal_aic may be too high, and their weight too low."));
    }

    private static List<Warning> noiseAtBound(List<ModelScore> screen) {
        List<ModelScore> pinned =
                screen.stream().filter(score -> !score.noiseAtBound().isEmpty()).toList();
        return pinned.isEmpty()
                ? List.of()
                : List.of(Warning.of(
                        WarningCode.SCREEN_UNRELIABLE,
                        "In the screen, "
                                + Names.some(pinned.stream()
                                        .flatMap(score -> score.noiseAtBound().stream())
                                        .distinct()
                                        .toList())
                                + " lies on a bound for " + pinned.size() + " of " + screen.size()
                                + " models, so their aic and bic are unreliable."
                                + " With few visits, patients fitted one by one can match their data exactly."));
    }

    public static String notConverged(FitScore fit) {
        return "The chains of model " + fit.model() + " did not converge in " + fit.sweeps() + " sweeps ("
                + (Double.isNaN(fit.greatestRhat() + fit.leastEss())
                        ? "a variable never moved"
                        : mixing(fit.greatestRhat(), fit.leastEss()))
                + ").";
    }

    /** Says how well chains mixed, with enough digits to show an R-hat just over its limit. */
    public static String mixing(double greatestRhat, double leastEss) {
        return "R-hat up to " + Numbers.format(greatestRhat, 5) + ", ESS down to " + Math.round(leastEss);
    }

    private static void about(
            Ranking ranking, Predicate<Ranking.Row> test, WarningCode code, String message, List<Warning> warnings) {
        List<String> models =
                ranking.rows().stream().filter(test).map(Ranking.Row::model).toList();
        if (!models.isEmpty()) {
            warnings.add(Warning.of(code, message + ": " + Names.some(models) + "."));
        }
    }
}
