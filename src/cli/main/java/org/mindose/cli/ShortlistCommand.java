package org.mindose.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.mindose.steps.ShortlistStep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "shortlist",
        description = "Joins screens of different models of one cohort, and shortlists the best of all.")
final class ShortlistCommand extends StepCommand.Later {
    @Parameters(paramLabel = "DIR", arity = "1..*", description = "The folders that 'screen' wrote, or their parent.")
    List<Path> screens = new ArrayList<>();

    @Override
    public void run() {
        ShortlistStep.run(options.setup(), input.paths(), screens, from(), out.folder);
    }
}
