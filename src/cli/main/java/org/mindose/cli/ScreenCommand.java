package org.mindose.cli;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.mindose.model.Model;
import org.mindose.notice.Names;
import org.mindose.rank.RankingWarnings;
import org.mindose.screen.ModelScore;
import org.mindose.screen.Screen;
import org.mindose.store.ScreenFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "screen", description = "Scores every model on every patient, and shortlists the best.")
final class ScreenCommand implements Runnable {
    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    OutputOption out = new OutputOption();

    @Mixin
    ModelsOption models = new ModelsOption();

    @Mixin
    Options options = new Options();

    @Override
    public void run() {
        Analysis analysis = Analysis.of(options, input.files());
        List<Model> chosen = models.of(analysis.setup());
        Screen screen = new Screen(analysis.cohort(), analysis.noise(), options.method.maximiser(), options.seed);
        AtomicInteger done = new AtomicInteger();
        out.write(output -> {
            List<ModelScore> scores = options.workers().map(chosen, model -> {
                ModelScore score = screen.score(model);
                int count = done.incrementAndGet();
                if (count % 25 == 0 || count == chosen.size()) {
                    options.log("Screened " + count + " of " + Names.count(chosen.size(), "model") + ".");
                }
                return score;
            });
            ScreenFile file = ScreenFile.of(
                    analysis.basis(),
                    options.method,
                    options.seed,
                    scores,
                    analysis.cohort().clones());
            file.write(output);
            options.warn(RankingWarnings.onScreen(scores));
            options.log("Shortlist: " + String.join(", ", file.shortlist()));
        });
    }
}
