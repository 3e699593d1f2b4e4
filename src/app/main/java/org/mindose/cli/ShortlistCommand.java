package org.mindose.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.mindose.options.EffortOption;
import org.mindose.steps.ShortlistStep;
import org.mindose.store.Folders;
import org.mindose.store.Output;
import org.mindose.store.ScreenFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "shortlist",
        description = "Joins screens of different models of one cohort, and shortlists the best of all.")
final class ShortlistCommand extends StepCommand {
    @Parameters(paramLabel = "DIR", arity = "1..*", description = "The folders that 'screen' wrote, or their parent.")
    List<Path> screens = new ArrayList<>();

    @Mixin
    EffortOption effort = new EffortOption();

    @Override
    public void run() {
        List<Path> folders = screens.stream()
                .flatMap(folder -> Files.exists(folder.resolve(ScreenFile.NAME))
                        ? Stream.of(folder)
                        : Folders.holding(folder, ScreenFile.NAME, "screen").stream())
                .toList();
        ShortlistStep step = ShortlistStep.joining(stored().problem(), folders, effort);
        ScreenFile joined = step.compute();
        Output.into(out.folder, output -> step.write(joined, folders, output));
        log().line("Shortlist: " + String.join(", ", joined.shortlist()));
    }
}
