package org.mindose.steps;

import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Prints a "Still working" line whenever nothing else has been printed for a while. No result depends on it. */
public final class Heartbeat implements AutoCloseable {
    /** The default silence. It is checked every nine seconds, so no silence lasts a minute. */
    public static final Duration DEFAULT_SILENCE = Duration.ofSeconds(45);

    private static final int CHECKS_PER_SILENCE = 5;

    private final ScheduledExecutorService scheduler = Executors.newSingleThreadScheduledExecutor();
    private final Future<?> checks;
    private final long started = System.nanoTime();
    private volatile long lastOutput = started;

    public Heartbeat(Duration silence, Consumer<String> out) {
        checks = scheduler.scheduleAtFixedRate(
                () -> {
                    long now = System.nanoTime();
                    if (now - lastOutput >= silence.toNanos()) {
                        lastOutput = now;
                        out.accept("Still working, after "
                                + Duration.ofNanos(now - started).toSeconds() + " seconds.");
                    }
                },
                0,
                silence.toNanos() / CHECKS_PER_SILENCE,
                TimeUnit.NANOSECONDS);
    }

    /** Records that something else was printed just now. */
    public void recordOutput() {
        lastOutput = System.nanoTime();
    }

    @Override
    public void close() {
        checks.cancel(false);
        scheduler.shutdown();
    }
}
