package org.mindose.steps;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mindose.notice.Flags;
import org.mindose.notice.Refusal;
import org.mindose.rank.Criterion;
import org.mindose.rank.FitScore;
import org.mindose.rank.Ranking;
import org.mindose.rank.RankingWarnings;
import org.mindose.store.FitFile;
import org.mindose.store.Output;
import org.mindose.store.RankingFile;
import org.mindose.store.ScreenFile;

/** Ranks the fitted models, and selects one: by the method's own criterion, unless another is given. */
public final class RankStep {
    private RankStep() {}

    public static void run(Settings settings, Log log, @Nullable Criterion criterion, Path from, Path out) {
        ScreenFile screen = ScreenFile.read(from);
        settings.requireMethod(from.resolve(ScreenFile.NAME), screen.method());
        Map<String, FitScore> fits = new HashMap<>();
        for (Path folder : FitFile.folders(from)) {
            FitFile fit = FitFile.read(folder);
            screen.provenance().requireOf(folder.resolve(FitFile.NAME), fit.provenance());
            Settings.requireMethod(
                    screen.method(),
                    folder.resolve(FitFile.NAME),
                    fit.settings().method());
            if (fits.put(fit.score().model(), fit.score()) != null) {
                throw new Refusal(
                        folder + " is a second fit of model " + fit.score().model() + ". Remove one.");
            }
        }
        Criterion chosen = criterion == null ? Criterion.defaultOf(screen.method(), settings.classic()) : criterion;
        if (chosen == Criterion.DIC_MARGINAL
                && fits.values().stream().anyMatch(fit -> fit.kernels().isEmpty())) {
            if (criterion != null) {
                throw new Refusal(from.resolve(FitFile.FOLDER)
                        + " holds a fit of an earlier release, which has no dic-marginal. Run 'fit' again, or choose another "
                        + Flags.CRITERION + ".");
            }
            log.note(List.of("A fit of an earlier release has no dic-marginal, so dic selects the model."));
            chosen = Criterion.DIC;
        }
        Ranking ranking = Ranking.of(
                chosen, List.copyOf(fits.values()), screen.models(), screen.families(), screen.seeksMechanism());
        Output.into(out, new RankingFile(screen.provenance(), ranking)::write);
        log.warn(RankingWarnings.onDoses(ranking));
        log.warn(RankingWarnings.onSelection(ranking, screen.models()));
        log.line("Selected model " + ranking.selected().model() + " by "
                + ranking.criterion().label() + ".");
    }
}
