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

/** Reasons to distrust a selection. */
public final class RankingWarnings {
    /** These p-values crowd around 1/2 under a true model, so one this low is strong evidence. */
    private static final double MISFIT = 0.02;

    private static final double SLIGHT_WEIGHT = 0.05;

    private RankingWarnings() {}

    /** Returns the warnings that bear on every dose. */
    public static List<Warning> onDoses(Ranking ranking) {
        List<Warning> warnings = new ArrayList<>();
        for (Ranking.Row row : ranking.influential()) {
            if (!row.fit().converged()) {
                warnings.add(Warning.of(
                        WarningCode.NOT_CONVERGED,
                        notConverged(row.fit()) + " Do not rely on its doses; try a higher --max_sweeps."));
            }
        }
        Ranking.Row heaviest = ranking.heaviest();
        Ranking.Row selected = ranking.selected();
        heaviest.fit().predictiveP().forEach((observation, p) -> {
            if (p < MISFIT) {
                warnings.add(
                        Warning.of(
                                WarningCode.MISFIT,
                                "The measurements scatter more than model " + heaviest.model() + " with " + observation
                                        + " allows (predictive p = " + Numbers.brief(p)
                                        + "), so the intervals are too narrow. Look for outlying visits, or try other shapes or observation models."));
            }
        });
        if (!selected.fit().converged() && !ranking.influential().contains(selected)) {
            warnings.add(
                    Warning.of(
                            WarningCode.SELECTED_NOT_CONVERGED,
                            notConverged(selected.fit())
                                    + " It is the selected model, but has no weight and so got a brief fit. Use only the averaged doses, or give it a full one with --effort full."));
        }
        if (ranking.selectedShare() < SLIGHT_WEIGHT) {
            warnings.add(Warning.of(
                    WarningCode.CRITERIA_DISAGREE,
                    "The marginal likelihood gives the selected model, " + selected.model()
                            + ", under 5% of the weight of the models compared, so the mechanism is in doubt."));
        }
        return warnings;
    }

    /** Returns the warnings that bear on the choice of model alone. */
    public static List<Warning> onSelection(Ranking ranking, List<ModelScore> screen) {
        List<Warning> warnings = new ArrayList<>();
        about(
                ranking,
                row -> !row.fit().converged()
                        && !row.equals(ranking.selected())
                        && !ranking.influential().contains(row),
                WarningCode.OTHER_NOT_CONVERGED,
                "These models have no notable weight, and their fits ended before they converged, so their places in the ranking are uncertain",
                warnings);
        about(
                ranking,
                Ranking.Row::tied,
                WarningCode.TIED,
                "Within Monte Carlo error, these models tie with the selected one",
                warnings);
        about(
                ranking,
                row -> !row.standalone()
                        && (ranking.criterion() == Criterion.DIC_MARGINAL
                                        ? row.fit().marginalDic().effectiveParameters()
                                        : row.fit().dic().effectiveParameters())
                                < 0,
                WarningCode.NEGATIVE_P_D,
                "DIC is unreliable where p_D is negative, as it is for these models",
                warnings);
        List<String> high = ranking.compared().stream()
                .filter(row -> ranking.criterion() == Criterion.LOO && row.fit().highK() > 0)
                .map(row -> row.fit().highK() + " of " + row.fit().visits() + " visits under model " + row.model())
                .toList();
        if (!high.isEmpty()) {
            warnings.add(Warning.of(
                    WarningCode.HIGH_PARETO_K,
                    "Pareto k is above 0.7 for " + Names.some(high)
                            + ", so elpd_loo is optimistic there, and the selection may be wrong."));
        }
        warnings.addAll(onScreen(screen));
        return warnings;
    }

    /** Takes the share that the fitted models hold of the weight of all that were screened. */
    public static List<Warning> onCover(double covered) {
        return covered >= Shortlist.COVER
                ? List.of()
                : List.of(
                        Warning.of(
                                WarningCode.WEIGHT_LEFT_OUT,
                                "The fitted models hold " + (int) (100 * covered)
                                        + "% of the weight of all that were screened; the rest is not in the average. Fit more of them to see whether the doses move."));
    }

    /** Returns the warnings of the screen alone. */
    public static List<Warning> onScreen(List<ModelScore> screen) {
        return Stream.concat(noiseAtBound(screen).stream(), populationCapped(screen).stream())
                .toList();
    }

    private static List<Warning> populationCapped(List<ModelScore> screen) {
        List<String> capped = screen.stream()
                .filter(ModelScore::populationCapped)
                .map(ModelScore::model)
                .toList();
        return capped.isEmpty()
                ? List.of()
                : List.of(
                        Warning.of(
                                WarningCode.POPULATION_CAPPED,
                                "In the screen, the search for the population law stopped at its cap for these models: "
                                        + Names.some(capped)
                                        + ". Their marginal_aic may be too high, and their weight too low; see whether another --seed changes it."));
    }

    private static List<Warning> noiseAtBound(List<ModelScore> screen) {
        List<ModelScore> pinned =
                screen.stream().filter(score -> !score.noiseAtBound().isEmpty()).toList();
        return pinned.isEmpty()
                ? List.of()
                : List.of(Warning.of(
                        WarningCode.NOISE_AT_BOUND,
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
