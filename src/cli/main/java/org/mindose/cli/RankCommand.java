package org.mindose.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mindose.fit.Method;
import org.mindose.notice.Refusal;
import org.mindose.rank.Criterion;
import org.mindose.rank.FitScore;
import org.mindose.rank.Ranking;
import org.mindose.rank.RankingWarnings;
import org.mindose.store.FitFile;
import org.mindose.store.RankingFile;
import org.mindose.store.ScreenFile;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "rank", description = "Ranks the fitted models, and selects one.")
final class RankCommand implements Runnable {
    @Mixin
    OutputOption out = new OutputOption();

    @Mixin
    RunOption run = new RunOption();

    @Option(
            names = "--criterion",
            description = "dic, dic-variance, marginal-aic or loo. Default: dic, or dic-variance after --method paper.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    String criterion = "";

    @Mixin
    Options options = new Options();

    @Override
    public void run() {
        ScreenFile screen = ScreenFile.read(run.folder(out));
        Map<String, FitScore> fits = new HashMap<>();
        for (Path folder : FitFile.folders(run.folder(out))) {
            FitFile fit = FitFile.read(folder);
            screen.basis().requireOf(folder.resolve(FitFile.NAME), fit.basis());
            if (fits.put(fit.score().model(), fit.score()) != null) {
                throw new Refusal(
                        folder + " is a second fit of model " + fit.score().model() + ". Remove one.");
            }
        }
        Ranking ranking = Ranking.of(criterion(screen.method()), List.copyOf(fits.values()), screen.models());
        out.write(new RankingFile(screen.basis(), ranking)::write);
        options.warn(RankingWarnings.onDoses(ranking));
        options.warn(RankingWarnings.onSelection(ranking, screen.models()));
        options.log("Selected model " + ranking.selected().model() + " by "
                + ranking.criterion().label() + ".");
    }

    private Criterion criterion(Method method) {
        return criterion.isEmpty()
                ? Criterion.defaultOf(method)
                : Options.choice("--criterion", criterion, Criterion.values(), Criterion::label);
    }
}
