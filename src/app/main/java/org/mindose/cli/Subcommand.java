package org.mindose.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mindose.report.Html;
import org.mindose.steps.Installation;
import org.mindose.steps.Log;
import org.mindose.store.SummaryFile;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The base of every subcommand. It provides the log, standard output and, on a terminal, a progress bar. */
abstract class Subcommand implements Runnable {
    @Spec
    private @Nullable CommandSpec spec;

    CommandLine commandLine() {
        return requireNonNull(spec).commandLine();
    }

    Log log() {
        return new Log() {
            @Override
            public void line(String text) {
                Subcommand.this.commandLine().getErr().println(text);
            }

            /** A pipeline task prints progress to standard output, which the launch node relays to the user. */
            @Override
            public void progress(String text) {
                CommandLine command = Subcommand.this.commandLine();
                PrintWriter stream = Installation.isTask() ? command.getOut() : command.getErr();
                stream.println(text);
            }
        };
    }

    /** Writes a result to standard output. */
    void print(Object text) {
        commandLine().getOut().print(text);
    }

    /** Runs a long job, with a progress bar on a terminal. Returns its summary lines and the path of its report. */
    List<String> runWithProgress(Path out, Function<Log, SummaryFile> job) {
        SummaryFile summary;
        if (Boolean.getBoolean(Main.TERMINAL_PROPERTY)) {
            try (ProgressBarLog bar = new ProgressBarLog(commandLine().getErr())) {
                summary = job.apply(bar);
            }
        } else {
            summary = job.apply(log());
        }
        return Stream.concat(summary.lines().stream(), Stream.of("Report: " + out.resolve(Html.NAME)))
                .toList();
    }
}
