package org.mindose.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.mindose.options.EffortOption;
import org.mindose.steps.ShortlistStep;
import org.mindose.store.Folders;
import org.mindose.store.Output;
import org.mindose.store.ScreenFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Runs {@link ShortlistStep} on the merged results of several screens. */
@Command(
        name = "shortlist",
        description = "Merges screens of different models on one cohort, and shortlists the best models overall.")
final class ShortlistCommand extends CohortStepCommand {
    @Parameters(paramLabel = "DIR", arity = "1..*", description = "The folders that 'screen' wrote, or their parent.")
    List<Path> screens = new ArrayList<>();

    @Mixin
    EffortOption effort = new EffortOption();

    @Override
    public void run() {
        List<Path> folders = new ArrayList<>();
        for (Path folder : screens) {
            if (Files.exists(folder.resolve(ScreenFile.NAME))) {
                folders.add(folder);
            } else {
                folders.addAll(Folders.containing(folder, ScreenFile.NAME, "screen"));
            }
        }
        ShortlistStep step = ShortlistStep.merge(storedRun().problem(), folders, effort);
        ScreenFile joined = step.compute();
        Output.into(out.folder, output -> step.write(joined, folders, output));
        log().line("Shortlist: " + String.join(", ", joined.shortlist()));
    }
}
