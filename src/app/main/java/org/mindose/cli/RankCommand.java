package org.mindose.cli;

import org.mindose.options.CriterionOption;
import org.mindose.options.MethodOption;
import org.mindose.options.ThreadsOption;
import org.mindose.rank.Ranking;
import org.mindose.rank.RankingWarnings;
import org.mindose.steps.RankStep;
import org.mindose.steps.StoredRun;
import org.mindose.store.ScreenFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Runs {@link RankStep} on the fits in a run's folder. */
@Command(name = "rank", description = "Ranks the fitted models, and selects one.")
final class RankCommand extends RunFolderCommand {
    @Mixin
    CriterionOption criterion = new CriterionOption();

    @Mixin
    MethodOption method = new MethodOption();

    @Mixin
    ThreadsOption threads = new ThreadsOption();

    @Override
    public void run() {
        ScreenFile screen = ScreenFile.read(from());
        method.require(from().resolve(ScreenFile.NAME), screen.method());
        Ranking ranking = new RankStep(screen, StoredRun.fitFiles(from()), criterion, log())
                .save(out.folder)
                .ranking();
        log().warn(RankingWarnings.onFits(ranking));
        log().warn(RankingWarnings.onSelection(ranking, screen.models()));
    }
}
