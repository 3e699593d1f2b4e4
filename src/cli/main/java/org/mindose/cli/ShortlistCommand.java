package org.mindose.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.mindose.steps.ShortlistStep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "shortlist",
        description = "Joins screens of different models of one cohort, and shortlists the best of all.")
final class ShortlistCommand implements Runnable {
    @Parameters(paramLabel = "DIR", arity = "1..*", description = "The folders that 'screen' wrote, or their parent.")
    List<Path> screens = new ArrayList<>();

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    OutputOption out = new OutputOption();

    @Mixin
    FromOption from = new FromOption();

    @Mixin
    Options options = new Options();

    @Override
    public void run() {
        ShortlistStep.run(options.setup(), input.paths(), screens, from.folder(out), out.folder);
    }
}
