package org.mindose.cli;

import java.util.Optional;
import org.mindose.options.AdviceOptions;
import org.mindose.options.PreviousOption;
import org.mindose.steps.AdviceStep;
import org.mindose.steps.StoredRun;
import org.mindose.store.AdviceFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Runs {@link ReportStep} on the results in a run's folder. */
@Command(
        name = "report",
        description =
                "Writes report.html, the data of its figures, and summary.json. It runs 'advise' first if that has not been done.")
final class ReportCommand extends CohortStepCommand {
    @Mixin
    AdviceOptions adviceOptions = new AdviceOptions();

    @Mixin
    PreviousOption previous = new PreviousOption();

    @Override
    public void run() {
        Optional<AdviceFile> earlier = previous.read();
        StoredRun run = storedRun();
        AdviceStep advice = run.adviceStep(adviceOptions);
        advice.refuseOverwritingInputs(out.folder, files(adviceOptions));
        run.reportStep(advice, earlier, out.folder)
                .save(out.folder)
                .summary()
                .lines()
                .forEach(log()::line);
    }
}
