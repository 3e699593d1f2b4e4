package org.mindose.steps;

import java.util.List;
import org.mindose.cells.Findings;
import org.mindose.notice.Warning;

/** Where a step tells its user what it does. Several threads may write at once. */
public interface Log {
    void line(String line);

    /** Tells how far a long step has come. */
    default void progress(String line) {
        line(line);
    }

    /** Names the step that starts, where several follow each other. */
    default void begin(String step) {
        line(step + ".");
    }

    /** Counts a step's parts as they are done, for a log that draws a bar. */
    default void advance(int done, int total) {}

    /** Tells what was assumed. */
    default void note(List<String> assumptions) {
        assumptions.forEach(assumption -> line("Note: " + assumption));
    }

    default void warn(List<Warning> warnings) {
        Warning.lines(warnings).forEach(this::line);
    }

    /** Tells what was assumed and found in reading a file. */
    default void report(Findings findings) {
        note(findings.assumptions());
        warn(findings.warnings());
    }
}
