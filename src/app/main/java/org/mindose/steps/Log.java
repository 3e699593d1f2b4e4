package org.mindose.steps;

import java.util.List;
import org.mindose.cells.Findings;
import org.mindose.notice.Warning;

/** Receives a step's messages for the user. Several threads may write at once. */
public interface Log {
    void line(String line);

    /** Reports the progress of a long step. */
    default void progress(String line) {
        line(line);
    }

    /** Announces the start of one step of several. */
    default void begin(String step) {
        line(step + ".");
    }

    /** Reports how many parts of the current step are done, for a log that draws a progress bar. */
    default void advance(int done, int total) {}

    /** Reports assumptions, each on a line that starts with "Note:". */
    default void note(List<String> assumptions) {
        assumptions.forEach(assumption -> line("Note: " + assumption));
    }

    default void warn(List<Warning> warnings) {
        Warning.lines(warnings).forEach(this::line);
    }

    /** Reports the assumptions and warnings from reading a file. */
    default void report(Findings findings) {
        note(findings.notes());
        warn(findings.warnings());
    }
}
