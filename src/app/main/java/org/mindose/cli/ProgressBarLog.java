package org.mindose.cli;

import java.io.PrintWriter;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.mindose.steps.Log;

/** A log that keeps a progress bar on the terminal's last line, below the messages. */
final class ProgressBarLog implements Log, AutoCloseable {
    private static final int WIDTH = 79;
    private static final String ERASE = "\r" + " ".repeat(WIDTH) + "\r";

    private final PrintWriter terminal;
    private final ProgressBar bar;

    ProgressBarLog(PrintWriter terminal) {
        this.terminal = terminal;
        bar = new ProgressBarBuilder()
                .setStyle(ProgressBarStyle.ASCII)
                .setInitialMax(1)
                .hideEta()
                .continuousUpdate()
                .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                .build();
    }

    private void draw(String text) {
        terminal.append("\r" + text).flush();
    }

    @Override
    public void line(String line) {
        terminal.println(ERASE + line);
        bar.refresh();
    }

    @Override
    public void begin(String step) {
        bar.stepTo(0).maxHint(1).setExtraMessage(step).refresh();
    }

    @Override
    public void advance(int done, int total) {
        bar.maxHint(total).stepTo(done);
    }

    @Override
    public void close() {
        bar.close();
        terminal.append(ERASE).flush();
    }
}
