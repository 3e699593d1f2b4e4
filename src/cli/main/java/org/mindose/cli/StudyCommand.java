package org.mindose.cli;

import java.util.List;
import org.mindose.fit.FitSettings;
import org.mindose.model.Model;
import org.mindose.notice.Names;
import org.mindose.report.CalibrationReport;
import org.mindose.report.Html;
import org.mindose.report.Page;
import org.mindose.report.StudyReport;
import org.mindose.simulate.Design;
import org.mindose.store.ScoreFile;
import org.mindose.store.StudyTables;
import org.mindose.study.Calibration;
import org.mindose.study.DesignResult;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The steps of a study, which {@code --study} runs. */
@Command(
        name = "study",
        description = "The steps of the studies on synthetic cohorts; the pipeline's --study runs them.",
        subcommands = ScoreCommand.class)
final class StudyCommand {

    @Command(
            name = "calibrate",
            description = "Fits cohorts drawn from the priors, and ranks each truth among its draws.")
    void calibrate(
            @Option(names = "--replicates", defaultValue = "1", description = "How many, with seeds from --seed up.")
                    int replicates,
            @Mixin OutputOption out,
            @Mixin SimulationOptions simulation,
            @Mixin SamplingOptions sampling,
            @Mixin Options options) {
        Setup setup = Setup.of(options);
        Model model = setup.space().named(simulation.model);
        Design design = simulation.design(setup);
        FitSettings base = sampling.settings(options);
        List<Calibration> fitted = options.workers().map(replicates, r -> {
            Calibration replicate = Calibration.run(
                    model,
                    design,
                    setup.noise(),
                    new FitSettings(base.method(), base.chains(), base.draws(), base.maxSweeps(), base.seed() + r));
            options.log("Seed " + replicate.seed() + (replicate.converged() ? " converged." : " did not converge."));
            return replicate;
        });
        out.write(new ScoreFile(List.of(), fitted)::write);
    }

    @Command(name = "tabulate", description = "Turns the scores under scores/ into tables and a report.")
    void tabulate(
            @Option(names = "--study", defaultValue = "selection", description = "The study's name.") String study,
            @Option(
                            names = "--command",
                            defaultValue = "",
                            showDefaultValue = CommandLine.Help.Visibility.NEVER,
                            description = "The command that runs the study, which is kept in command.txt.")
                    String command,
            @Mixin OutputOption out,
            @Mixin RunOption run,
            @Mixin Options options) {
        ScoreFile scores = ScoreFile.readAll(run.folder(out));
        out.write(output -> {
            Page page;
            if (scores.replicates().isEmpty()) {
                List<DesignResult> designs = DesignResult.of(scores.cohorts());
                new StudyTables(designs).write(output);
                page = new StudyReport(study, designs).page();
            } else {
                page = new CalibrationReport(scores.replicates()).write(output);
            }
            Html.write(output, StudyReport.withProvenance(page, command));
            if (!command.isEmpty()) {
                output.write("command.txt", command + "\n");
            }
        });
        options.log("Tabulated "
                + Names.count(scores.replicates().size() + scores.cohorts().size(), "synthetic cohort") + ".");
    }
}
