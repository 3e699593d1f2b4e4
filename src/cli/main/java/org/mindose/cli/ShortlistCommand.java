package org.mindose.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mindose.notice.Refusal;
import org.mindose.screen.ModelScore;
import org.mindose.store.Folders;
import org.mindose.store.ScreenFile;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "shortlist",
        description = "Joins screens of different models of one cohort, and shortlists the best of all.")
final class ShortlistCommand implements Runnable {
    @Parameters(
            paramLabel = "DIR",
            arity = "1..*",
            description = "The folders that 'screen' wrote, or their parent.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    List<Path> screens = new ArrayList<>();

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    OutputOption out = new OutputOption();

    @Mixin
    Options options = new Options();

    @Override
    public void run() {
        Analysis analysis = Analysis.of(options, input.files());
        List<Path> folders = screens.stream()
                .flatMap(folder -> Files.exists(folder.resolve(ScreenFile.NAME))
                        ? Stream.of(folder)
                        : Folders.holding(folder, ScreenFile.NAME, "screen").stream())
                .toList();
        ScreenFile first = ScreenFile.read(folders.get(0));
        Map<String, ModelScore> scores = new HashMap<>();
        for (Path folder : folders) {
            ScreenFile part = ScreenFile.read(folder);
            analysis.basis().requireOf(folder.resolve(ScreenFile.NAME), part.basis());
            if (part.method() != first.method() || part.seed() != first.seed()) {
                throw new Refusal(folder + " was screened with another --method or --seed than " + folders.get(0)
                        + ". Screen it again.");
            }
            part.models().forEach(score -> scores.put(score.model(), score));
        }
        ScreenFile joined = ScreenFile.of(
                analysis.basis(),
                first.method(),
                first.seed(),
                List.copyOf(scores.values()),
                analysis.cohort().clones());
        out.write(joined::write);
        options.log("Shortlist: " + String.join(", ", joined.shortlist()));
    }
}
