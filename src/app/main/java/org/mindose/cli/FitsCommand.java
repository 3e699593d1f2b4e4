package org.mindose.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import org.mindose.options.Section;
import org.mindose.screen.Effort;
import org.mindose.steps.Problem;
import org.mindose.store.FitFile;
import org.mindose.store.ScreenFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "fits",
        description = "Fits the screen's shortlist as a run does, each model for as long as the averaged answer needs.")
final class FitsCommand extends FittingCommand {
    @Option(
            names = "--efforts",
            paramLabel = "MODEL=EFFORT",
            split = ",",
            order = Section.EFFORT,
            description = "Fits only these models, with efforts as screen.json gives them.")
    Map<String, String> efforts = new LinkedHashMap<>();

    @Override
    public void run() {
        Problem problem = stored().problem();
        Map<String, Effort> jobs = new LinkedHashMap<>();
        (efforts.isEmpty() ? ScreenFile.read(from()).efforts() : efforts)
                .forEach((model, label) ->
                        jobs.put(problem.setup().space().named(model).name(), Effort.of(label)));
        jobs.forEach((model, effort) ->
                fit(problem, model, effort, out.folder.resolve(FitFile.FOLDER).resolve(model)));
    }
}
