package org.mindose.cli;

import org.mindose.notice.Flags;
import org.mindose.steps.CalibrateStep;
import org.mindose.steps.TabulateStep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The steps of a study, which {@code --study} runs. */
@Command(
        name = "study",
        description = "The steps of the studies on synthetic cohorts; the pipeline's " + Flags.STUDY + " runs them.",
        subcommands = ScoreCommand.class)
final class StudyCommand {

    @Command(
            name = "calibrate",
            description = "Fits cohorts drawn from the priors, and ranks each truth among its draws.")
    void calibrate(
            @Option(
                            names = Flags.REPLICATES,
                            defaultValue = "1",
                            paramLabel = "NUMBER",
                            description = "How many, with seeds from " + Flags.SEED + " up. Default: ${DEFAULT-VALUE}.")
                    int replicates,
            @Mixin OutputOption out,
            @Mixin SimulationOptions simulation,
            @Mixin SamplingOptions sampling,
            @Mixin Options options) {
        CalibrateStep.run(options.setup(), simulation.simulation(), sampling.sampling(), replicates, out.folder);
    }

    @Command(name = "tabulate", description = "Turns the scores under scores/ into tables and a report.")
    void tabulate(
            @Option(
                            names = Flags.STUDY,
                            defaultValue = "selection",
                            paramLabel = "NAME",
                            description = "The study's name. Default: ${DEFAULT-VALUE}.")
                    String study,
            @Option(
                            names = Flags.COMMAND,
                            defaultValue = "",
                            paramLabel = "TEXT",
                            description = "The command that runs the study, which is kept in command.txt.")
                    String command,
            @Mixin OutputOption out,
            @Mixin FromOption from,
            @Mixin Options options) {
        TabulateStep.run(options.log(), study, command, from.folder(out), out.folder);
    }
}
