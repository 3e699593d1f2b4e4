package org.mindose.steps;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.mindose.model.Model;
import org.mindose.model.ModelChoice;
import org.mindose.notice.Names;
import org.mindose.rank.RankingWarnings;
import org.mindose.screen.ModelScore;
import org.mindose.screen.Screen;
import org.mindose.store.Output;
import org.mindose.store.ScreenFile;

/** Scores models on every patient, and shortlists the best. */
public final class ScreenStep {
    private ScreenStep() {}

    public static void run(Setup setup, List<Path> input, String models, Path out) {
        Analysis analysis = Analysis.read(setup, input);
        List<Model> chosen = ModelChoice.select(setup.space(), models);
        Screen screen = new Screen(
                analysis.cohort(), analysis.noise(), setup.settings().method().maximiser(), setup.seed());
        AtomicInteger done = new AtomicInteger();
        Output.into(out, output -> {
            List<ModelScore> scores = setup.workers().map(chosen, model -> {
                ModelScore score = screen.score(model);
                int count = done.incrementAndGet();
                setup.log().advance(count, chosen.size());
                if (count % 25 == 0 || count == chosen.size()) {
                    setup.log().line("Screened " + count + " of " + Names.count(chosen.size(), "model") + ".");
                }
                return score;
            });
            ScreenFile file = ScreenFile.of(
                    analysis.provenance(),
                    setup.settings().method(),
                    setup.seed(),
                    scores,
                    analysis.cohort().clones());
            file.write(output);
            setup.log().warn(RankingWarnings.onScreen(scores));
            setup.log().line("Shortlist: " + String.join(", ", file.shortlist()));
        });
    }
}
