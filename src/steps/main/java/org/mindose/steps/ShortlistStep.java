package org.mindose.steps;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mindose.notice.Flags;
import org.mindose.notice.Refusal;
import org.mindose.screen.ModelScore;
import org.mindose.store.Cache;
import org.mindose.store.Folders;
import org.mindose.store.Output;
import org.mindose.store.ScreenFile;

/** Joins screens of different models of one cohort, and shortlists the best of all. */
public final class ShortlistStep {
    private ShortlistStep() {}

    public static void run(Setup setup, List<Path> input, List<Path> screens, Path from, Path out) {
        Analysis analysis = Analysis.read(setup, input, from);
        List<Path> folders = screens.stream()
                .flatMap(folder -> Files.exists(folder.resolve(ScreenFile.NAME))
                        ? Stream.of(folder)
                        : Folders.holding(folder, ScreenFile.NAME, "screen").stream())
                .toList();
        ScreenFile first = ScreenFile.read(folders.get(0));
        Map<String, ModelScore> scores = new HashMap<>();
        for (Path folder : folders) {
            ScreenFile part = ScreenFile.read(folder);
            setup.settings().requireMethod(folder.resolve(ScreenFile.NAME), part.method());
            analysis.provenance().requireOf(folder.resolve(ScreenFile.NAME), part.provenance());
            if (part.method() != first.method() || part.seed() != first.seed()) {
                throw new Refusal(folder + " was screened with another " + Flags.METHOD + " or " + Flags.SEED + " than "
                        + folders.get(0) + ". Screen it again.");
            }
            part.models().forEach(score -> scores.put(score.model(), score));
        }
        ScreenFile joined = analysis.shortlist(first.method(), first.seed(), List.copyOf(scores.values()));
        Output.into(out, output -> {
            joined.write(output);
            // A model that its own part did not shortlist has no estimate here, and its fit finds the same one again.
            for (String model : joined.shortlist()) {
                String name = Cache.file(Analysis.estimateOf(model));
                folders.stream()
                        .map(folder -> folder.resolve(name))
                        .filter(Files::exists)
                        .findFirst()
                        .ifPresent(file -> output.copy(file, name));
            }
        });
        setup.log().line("Shortlist: " + String.join(", ", joined.shortlist()));
    }
}
