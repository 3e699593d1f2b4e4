package org.mindose.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mindose.Cli;
import org.mindose.Program;
import org.mindose.store.Folders;

/** The jar, copied alone into a folder with a space and an accent, and started without any script. */
@Tag("slow")
class JarTest {

    private static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");
    private static final List<String> SHORT = Cli.words(Cli.plainNoise(), "--draws", 50, "--max-sweeps", 50);

    /** What a JVM of version 17 takes from a Turkish Windows. */
    private static final List<String> ELSEWHERE =
            List.of("-Dline.separator=\r\n", "-Dfile.encoding=windows-1254", "-Duser.language=tr");

    private Path folder;
    private Path temporary;

    @BeforeEach
    void copyTheJar(@TempDir Path parent) throws IOException {
        folder = Files.createDirectory(parent.resolve("mon étude"));
        temporary = Files.createDirectory(parent.resolve("temp"));
        Files.copy(Cli.HOME.resolve("lib/mindose.jar"), folder.resolve("mindose.jar"));
        Files.copy(Cli.EXAMPLE, folder.resolve("cohort.csv"));
    }

    private Program start(List<String> options, Object... arguments) {
        return Program.start(
                folder,
                Map.of(),
                JAVA,
                "-Djava.io.tmpdir=" + temporary,
                options,
                "-jar",
                "mindose.jar",
                Cli.words(arguments));
    }

    private Cli run(Object... arguments) {
        return start(List.of(), arguments).finish();
    }

    @Test
    void itWritesTheBytesOfTheScriptWithThePluginsBesideIt() throws IOException {
        Files.writeString(
                Files.createDirectory(folder.resolve("plugins")).resolve("bend.yaml"),
                "name: bend\r\ntarget: delta\r\nformula: 0.1 - drop * sqrt(d)\r\nparameters:\r\n  drop: [0, 1]\r\n");
        List<String> run = Cli.words("run", "--input", "cohort.csv", "--models", "bend_bend_constant_constant", SHORT);
        start(ELSEWHERE, run, "--out", "a \"b\" *+%é").finish().succeeded();
        Program.run(folder, Cli.HOME.resolve("bin/mindose"), run, "--plugin-dir", "plugins", "--out", "script")
                .succeeded();
        assertEquals(Cli.results(folder.resolve("script")), Cli.results(folder.resolve("a \"b\" *+%é")));
        assertEquals(Map.of(), Folders.files(temporary));
    }

    @Test
    void itHoldsEveryBundledPluginTheExtrasAndTheApi() throws IOException {
        // The release's folder has a copy of each beside the jar.
        Files.copy(
                Cli.HOME.resolve("plugins/delta-linear.jar"),
                Files.createDirectory(folder.resolve("plugins")).resolve("delta-linear.jar"));
        List<String> list = List.of("plugins", "--plugin-dir", "extras");
        assertEquals(
                withoutSources(Cli.ok(list).out()),
                withoutSources(run(list).succeeded().err()));
        run("plugins", "new", "my-own").succeeded();
        assertTrue(Files.size(folder.resolve("my-own/lib/mindose-api.jar")) > 0);
    }

    private static List<String> withoutSources(String table) {
        return table.lines()
                .map(line -> line.substring(0, line.lastIndexOf(',')))
                .toList();
    }

    @Test
    void theUsersOptionsReachTheWorkAndItsStatusComesBack() {
        Cli check = start(List.of("-XX:+UseParallelGC", "-XX:+PrintCommandLineFlags"), "check", "none.csv")
                .finish();
        check.refused("none.csv does not exist");
        assertTrue(
                check.err()
                        .lines()
                        .anyMatch(line -> line.contains("FreqInlineSize=150") && line.contains("+UseParallelGC")),
                check.err());
    }

    @Test
    void aKillOfTheLauncherEndsTheWork() throws InterruptedException {
        Program run = start(List.of(), "run", "--input", "cohort.csv", "--threads", 1, "--out", "out");
        run.await(() -> Cli.read(run.log()).contains("Checking the table"));
        ProcessHandle work = run.process().children().findFirst().orElseThrow();
        run.process().destroyForcibly();
        try {
            // Without a process that reaps orphans, one that has ended stays listed, though without its command.
            Instant end = Instant.now().plusSeconds(10);
            while (work.info().command().isPresent()) {
                assertTrue(Instant.now().isBefore(end), "the second JVM lives on");
                Thread.sleep(50);
            }
            assertEquals(Map.of(), Cli.results(folder.resolve("out")));
        } finally {
            work.destroyForcibly();
        }
    }

    /** The only change to the page's script shortens the run. */
    @Test
    void thePageForPythonRunsAndReadsTheDoses() {
        Program.require("python3");
        String script = Cli.read(Cli.HOME.resolve("docs/scripting.md"))
                .replaceFirst("(?s).*?```python\n(.*?)```.*", "$1")
                .replace("\"run\",", "\"run\", \"--models=1\", \"" + String.join("\", \"", SHORT) + "\",");
        String printed =
                Program.run(folder, "python3", "-c", script).succeeded().err();
        List<Map<String, String>> doses = Cli.rows(folder.resolve("results/doses.csv"));
        assertEquals(6, doses.size());
        for (Map<String, String> row : doses) {
            String codes = Arrays.stream(row.get("warning_codes").split(" ", -1))
                    .map(warning -> "'" + warning + "'")
                    .distinct()
                    .collect(Collectors.joining(", ", "[", "]"));
            assertTrue(
                    printed.lines()
                            .anyMatch(line -> line.startsWith(row.get("patient") + " [") && line.endsWith(codes)),
                    printed);
        }
    }
}
