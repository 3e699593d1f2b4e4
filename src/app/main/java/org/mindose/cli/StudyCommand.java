package org.mindose.cli;

import picocli.CommandLine.Command;

/** Groups the subcommands that the pipeline calls in a simulation study. */
@Command(
        name = "study",
        description = "Runs one step of a simulation study; the pipeline's --study runs them all.",
        subcommands = {CalibrateCommand.class, ScoreCommand.class, TabulateCommand.class})
final class StudyCommand {}
