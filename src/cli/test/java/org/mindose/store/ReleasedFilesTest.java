package org.mindose.store;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mindose.Cli;

/** What release 1.0.0 wrote, and a plugin built against its API, must work in every later release. Never regenerate them. */
class ReleasedFilesTest {
    private static final Path RELEASED = Cli.RESOURCES.resolve("released/1.0.0");

    @TempDir
    Path folder;

    @Test
    void itsPluginLoadsAndRuns() {
        Cli.ok(
                "screen",
                "--input",
                Cli.EXAMPLE,
                "--plugin-dir",
                RELEASED.resolve("root.jar"),
                "--models",
                "root_root_constant_constant",
                "--out",
                folder);
        assertEquals("9", Cli.rows(folder.resolve("screen.csv")).get(0).get("k"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"cohorts.csv", "rates.csv", "recoveries.csv"})
    void itsScoresGiveItsTables(String table) {
        Cli.ok("study", "tabulate", "--from", RELEASED.resolve("study"), "--out", folder);
        List<Map<String, String>> before = Cli.rows(RELEASED.resolve("study").resolve(table));
        List<Map<String, String>> after = Cli.rows(folder.resolve(table));
        after.forEach(row -> row.keySet().retainAll(before.get(0).keySet()));
        assertEquals(before, after);
    }

    @Test
    void itsResultsOpenWhole() {
        Path run = RELEASED.resolve("run");
        Cli.ok("rank", "--from", run, "--out", folder);
        assertEquals(Cli.read(run.resolve("ranking.csv")), Cli.read(folder.resolve("ranking.csv")));
        Cli.ok("dose", "--input", run.resolve("cohort.csv"), "--from", run, "--out", folder);
        assertEquals(
                Cli.number(Cli.rows(run.resolve("doses.csv")).get(0), "median"),
                Cli.number(Cli.rows(folder.resolve("doses.csv")).get(0), "median"),
                1e-6);
        Cli.ok(
                "forecast",
                "--population",
                run.resolve("population.json"),
                "--input",
                run.resolve("cohort.csv"),
                "--out",
                folder.resolve("forecast"));
    }
}
