package org.mindose.cli;

import picocli.CommandLine.Command;

@Command(
        name = "study",
        description = "The steps of the studies on synthetic cohorts; the pipeline's --study runs them.",
        subcommands = {CalibrateCommand.class, ScoreCommand.class, TabulateCommand.class})
final class StudyCommand {}
