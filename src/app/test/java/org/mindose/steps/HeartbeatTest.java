package org.mindose.steps;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class HeartbeatTest {
    @Test
    @Timeout(30)
    void aSilenceIsBrokenAgainAndAgain() throws InterruptedException {
        BlockingQueue<String> lines = new LinkedBlockingQueue<>();
        long start = System.nanoTime();
        try (Heartbeat unused = new Heartbeat(Duration.ofMillis(50), lines::add)) {
            assertTrue(lines.take().startsWith("Still working"));
            assertTrue(lines.take().startsWith("Still working"));
        }
        assertTrue(System.nanoTime() - start >= Duration.ofMillis(100).toNanos());
    }
}
