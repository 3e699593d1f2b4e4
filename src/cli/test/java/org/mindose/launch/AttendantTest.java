package org.mindose.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.mindose.Cli;
import org.mindose.store.Json;

/** The test plays Nextflow's part, and each attendant is a process of its own, as the lock requires. */
@Timeout(120)
class AttendantTest {
    @TempDir
    Path folder;

    private Process attend() throws IOException {
        Process attendant =
                new ProcessBuilder(Cli.words(Cli.HOME.resolve("bin/mindose"), "pipeline", "attend")).start();
        send(
                attendant,
                new Attendant.Request(
                        folder.resolve("out").toString(),
                        List.of(),
                        folder.resolve("progress").toString(),
                        ""));
        return attendant;
    }

    private static void send(Process attendant, Object request) {
        new PrintStream(attendant.getOutputStream(), true, StandardCharsets.UTF_8).println(Json.compact(request));
    }

    @Test
    void aSecondRunIsRefusedOnlyWhileTheFirstLives() throws IOException, InterruptedException {
        Process first = attend();
        assertEquals("ready", first.inputReader().readLine());
        Process second = attend();
        assertEquals(2, second.waitFor());
        assertTrue(second.errorReader().lines().anyMatch(line -> line.contains("Another run is writing to")));
        Cli.run("run", "--models", 1, "--out", folder.resolve("out")).refused("Another run is writing to");

        first.destroyForcibly().waitFor();
        Process third = attend();
        assertEquals("ready", third.inputReader().readLine());
        third.getOutputStream().close();
        assertEquals(0, third.waitFor());
        assertFalse(Files.exists(folder.resolve("out/.lock")));
    }

    @Test
    void newRoundsAreShownWhileTheFitRunsAndCachesStayBehind() throws IOException, InterruptedException {
        Path rounds = Files.createDirectory(folder.resolve("progress")).resolve("cohort.217");
        Files.writeString(rounds, "of an earlier run\n");
        Process attendant = attend();
        assertEquals("ready", attendant.inputReader().readLine());
        Files.writeString(rounds, "round 1\nround", StandardOpenOption.APPEND);
        assertEquals("round 1", attendant.inputReader().readLine());
        Files.writeString(rounds, " 2\n", StandardOpenOption.APPEND);
        assertEquals("round 2", attendant.inputReader().readLine());

        for (String file : List.of("results/fits/1/fit.json", "results/cache/doses.json", "other/truth.json")) {
            Files.createDirectories(folder.resolve(file).getParent());
            Files.createFile(folder.resolve(file));
        }
        send(
                attendant,
                new Attendant.Results(Cli.words(folder.resolve("results"), folder.resolve("other/truth.json"))));
        assertEquals(0, attendant.waitFor());
        assertEquals(
                Set.of("fits/1/fit.json", "truth.json"),
                Cli.results(folder.resolve("out")).keySet());
    }
}
