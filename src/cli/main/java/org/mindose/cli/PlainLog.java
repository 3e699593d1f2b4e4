package org.mindose.cli;

import org.mindose.steps.Home;
import org.mindose.steps.Log;
import picocli.CommandLine;

/** Writes a step's messages to standard error, one a line. */
record PlainLog(CommandLine command) implements Log {
    @Override
    public void line(String line) {
        command.getErr().println(Main.spelled(line));
    }

    /** In a task this goes to standard output, which Nextflow can show. */
    @Override
    public void progress(String line) {
        (Home.isTask() ? command.getOut() : command.getErr()).println(line);
    }
}
