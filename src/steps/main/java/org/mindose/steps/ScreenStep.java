package org.mindose.steps;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.mindose.model.Model;
import org.mindose.population.Position;
import org.mindose.rank.RankingWarnings;
import org.mindose.screen.ModelScore;
import org.mindose.screen.Screen;
import org.mindose.store.Output;
import org.mindose.store.ScreenFile;

/** Scores models on every patient, and shortlists the best. */
public final class ScreenStep {
    private ScreenStep() {}

    public static void run(Setup setup, List<Path> input, String models, Path from, Path out) {
        Analysis analysis = Analysis.read(setup, input, from);
        List<Model> chosen = setup.models(models);
        Screen screen = new Screen(
                analysis.cohort(), analysis.noise(), setup.settings().method().maximiser(), setup.seed());

        Map<String, Position> estimates = new ConcurrentHashMap<>();

        Output.into(out, output -> {
            List<ModelScore> scores = setup.counting(
                    chosen.size(),
                    "Screened",
                    "model",
                    m -> screen.score(
                            chosen.get(m),
                            estimate -> estimates.put(chosen.get(m).name(), estimate)));
            ScreenFile file = analysis.shortlist(setup.settings().method(), setup.seed(), scores);
            file.write(output);
            for (String model : file.shortlist()) {
                analysis.estimateCache(setup.space().named(model)).write(output, requireNonNull(estimates.get(model)));
            }
            setup.log().warn(RankingWarnings.onScreen(scores));
            setup.log().line("Shortlist: " + String.join(", ", file.shortlist()));
        });
    }
}
