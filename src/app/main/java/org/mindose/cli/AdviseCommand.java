package org.mindose.cli;

import org.mindose.options.QuestionOptions;
import org.mindose.steps.AdviceStep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Runs {@link AdviceStep} on the results in a run's folder. */
@Command(
        name = "advise",
        description =
                "Forecasts and advises each patient from the ranked fits, and writes advice.csv and the tables of any plans.")
final class AdviseCommand extends CohortStepCommand {
    @Mixin
    QuestionOptions question = new QuestionOptions();

    @Override
    public void run() {
        AdviceStep step = storedRun().adviceStep(question);
        step.refuseOverwritingInputs(out.folder, files(question));
        step.save(out.folder);
    }
}
