package org.mindose.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.mindose.steps.Log;

/** Keeps a bar on a terminal's last line, under the messages. Its clock runs even while a step says nothing. */
final class ProgressBar implements Log, AutoCloseable {
    private static final int WIDTH = 24;

    private final PrintWriter terminal;
    private final long start = System.nanoTime();
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    private final Future<?> ticks;
    private String step = "";
    private int filled;
    private String count = "";
    private int drawn;

    ProgressBar(PrintWriter terminal) {
        this.terminal = terminal;
        ticks = clock.scheduleAtFixedRate(this::draw, 1, 1, TimeUnit.SECONDS);
    }

    @Override
    public synchronized void line(String line) {
        erase();
        terminal.println(Main.spelled(line));
        draw();
    }

    @Override
    public synchronized void begin(String next) {
        step = next;
        filled = 0;
        count = "";
        draw();
    }

    @Override
    public synchronized void advance(int done, int total) {
        filled = WIDTH * done / total;
        count = total > 1 ? " " + done + "/" + total : "";
        draw();
    }

    private synchronized void draw() {
        erase();
        if (!step.isEmpty()) {
            long seconds = Duration.ofNanos(System.nanoTime() - start).toSeconds();
            String bar = String.format(
                    Locale.ROOT,
                    "[%-" + WIDTH + "s] %d:%02d %s%s",
                    "#".repeat(filled),
                    seconds / 60,
                    seconds % 60,
                    step,
                    count);
            terminal.print(bar);
            drawn = bar.length();
        }
        terminal.flush();
    }

    private void erase() {
        terminal.print("\r" + " ".repeat(drawn) + "\r");
        drawn = 0;
    }

    @Override
    public void close() {
        ticks.cancel(false);
        clock.shutdown();
        begin("");
    }
}
