package org.mindose.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import org.mindose.options.OptionSection;
import org.mindose.screen.Effort;
import org.mindose.steps.InferenceProblem;
import org.mindose.store.FitFile;
import org.mindose.store.ScreenFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs {@link FitStep} for each shortlisted model in turn. */
@Command(name = "fits", description = "Fits the shortlisted models, each for as long as the model average needs.")
final class FitsCommand extends FittingCommand {
    @Option(
            names = "--efforts",
            paramLabel = "MODEL=EFFORT",
            split = ",",
            order = OptionSection.EFFORT,
            description = "Fits only these models, with efforts written as in screen.json, such as 217=full.")
    Map<String, String> efforts = new LinkedHashMap<>();

    @Override
    public void run() {
        InferenceProblem problem = storedRun().problem();
        Map<String, Effort> jobs = new LinkedHashMap<>();
        Map<String, String> labels = efforts.isEmpty() ? ScreenFile.read(from()).efforts() : efforts;
        labels.forEach(
                (model, label) -> jobs.put(problem.setup().space().named(model).name(), Effort.of(label)));
        jobs.forEach((model, effort) ->
                fit(problem, model, effort, out.folder.resolve(FitFile.FOLDER).resolve(model)));
    }
}
