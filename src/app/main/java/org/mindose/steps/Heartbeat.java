package org.mindose.steps;

import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Says that mindose is still at work whenever nothing else has been said for a while. No result depends on it. */
public final class Heartbeat implements AutoCloseable {
    /** With a check every fifth of this, no silence reaches a minute. */
    public static final Duration USUAL = Duration.ofSeconds(45);

    private static final int CHECKS_PER_SILENCE = 5;

    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    private final Future<?> checks;
    private final long started = System.nanoTime();
    private volatile long lastSaid = started;

    public Heartbeat(Duration silence, Consumer<String> out) {
        checks = clock.scheduleAtFixedRate(
                () -> {
                    long now = System.nanoTime();
                    if (now - lastSaid >= silence.toNanos()) {
                        lastSaid = now;
                        out.accept("Still working, after "
                                + Duration.ofNanos(now - started).toSeconds() + " seconds.");
                    }
                },
                0,
                silence.toNanos() / CHECKS_PER_SILENCE,
                TimeUnit.NANOSECONDS);
    }

    /** Notes that something else was said. */
    public void said() {
        lastSaid = System.nanoTime();
    }

    @Override
    public void close() {
        checks.cancel(false);
        clock.shutdown();
    }
}
