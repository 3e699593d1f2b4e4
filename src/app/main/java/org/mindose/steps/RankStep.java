package org.mindose.steps;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mindose.notice.BadInputException;
import org.mindose.options.CriterionOption;
import org.mindose.options.MethodOption;
import org.mindose.rank.Criterion;
import org.mindose.rank.FitScore;
import org.mindose.rank.Ranking;
import org.mindose.store.FitFile;
import org.mindose.store.Output;
import org.mindose.store.RankingFile;
import org.mindose.store.ScreenFile;

/**
 * Ranks the fitted models, and selects one.
 *
 * @param fits each fit's file, by its folder
 */
public record RankStep(ScreenFile screen, Map<Path, FitFile> fits, CriterionOption criterion, Log log)
        implements AnalysisStep<RankingFile> {
    @Override
    public String name() {
        return "rank";
    }

    @Override
    public List<?> arguments() {
        return List.of(screen, List.copyOf(fits.values()), criterion);
    }

    @Override
    public RankingFile compute() {
        Map<String, FitScore> scores = new HashMap<>();
        fits.forEach((folder, fit) -> {
            screen.provenance().requireSame(folder.resolve(FitFile.NAME), fit.provenance());
            MethodOption.require(
                    screen.method(),
                    folder.resolve(FitFile.NAME),
                    fit.settings().method());
            if (scores.put(fit.score().model(), fit.score()) != null) {
                throw new BadInputException(
                        folder + " is a second fit of model " + fit.score().model() + ". Remove one.");
            }
        });
        Criterion chosen = available(
                criterion.chosen == null ? Criterion.defaultOf(screen.method()) : criterion.chosen, scores.values());
        return new RankingFile(
                screen.provenance(),
                Ranking.of(
                        chosen,
                        List.copyOf(scores.values()),
                        screen.models(),
                        screen.families(),
                        screen.seeksMechanism()));
    }

    @Override
    public void write(RankingFile file, Output out) {
        file.write(out);
        log.line("Selected model " + file.ranking().selected().model() + " by "
                + file.ranking().decisiveCriterion().label() + ".");
    }

    /**
     * Returns the criterion to use. If a fit of an earlier release lacks the wanted one, this falls back to another, or
     * throws if the user chose it.
     */
    private Criterion available(Criterion wanted, Collection<FitScore> scores) {
        Criterion usable = wanted;
        if (usable == Criterion.MARGINAL_LIKELIHOOD
                && scores.stream()
                        .anyMatch(fit -> !fit.brief()
                                && Double.isNaN(fit.marginalDic()
                                        .minusTwoLogMarginalLikelihood()
                                        .value()))) {
            usable = Criterion.DIC_MARGINAL;
        }
        // The releases that recorded no kernels did not compute the marginal DIC either.
        if (usable == Criterion.DIC_MARGINAL
                && scores.stream().anyMatch(fit -> fit.kernels().isEmpty())) {
            usable = Criterion.DIC;
        }
        if (usable != wanted) {
            String cause = "A fit of an earlier release has no " + wanted.label();
            if (criterion.chosen != null) {
                throw new BadInputException(cause + ". Run 'fit' again, or choose another --criterion.");
            }
            log.note(List.of(cause + ", so " + usable.label() + " selects the model."));
        }
        return usable;
    }
}
