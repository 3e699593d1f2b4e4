package org.mindose.cli;

import org.mindose.options.AdviceOptions;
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
    AdviceOptions adviceOptions = new AdviceOptions();

    @Override
    public void run() {
        AdviceStep step = storedRun().adviceStep(adviceOptions);
        step.refuseOverwritingInputs(out.folder, files(adviceOptions));
        step.save(out.folder);
    }
}
