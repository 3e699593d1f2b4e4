package org.mindose.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mindose.Cli;
import org.mindose.Program;

@Tag("pipeline")
class SameAsRunTest {
    private static final Path ARMS = Cli.HOME.resolve("data/tutorial/arms.csv");

    @TempDir
    Path folder;

    /** Nextflow's strict parser reads every script and configuration here, as it does by default from version 26. */
    @Test
    void onASimulatedCohortWithABacktestAndPlans() throws IOException {
        Path plan = Files.writeString(folder.resolve("my plan.csv"), "plan,after,dose\nstop,0,0\n");
        List<String> words = Cli.words(
                "--models",
                "1,199",
                "--draws",
                50,
                "--max-sweeps",
                100,
                "--design",
                Cli.HOME.resolve("data/design-small.csv"),
                "--max-dose",
                200,
                "--seed",
                3,
                "--criterion",
                "loo",
                "--backtest",
                "300,700",
                "--optimise",
                "--dose-ceiling",
                "90",
                "--plan",
                plan);
        Pipeline pipeline = new Pipeline(folder)
                .with(Map.of("NXF_SYNTAX_PARSER", "v2", "JAVA_TOOL_OPTIONS", "-XX:+UseG1GC -Xms1g"));
        String printed =
                pipeline.run(words, "--max_memory", "700 MB").succeeded().err();
        assertTrue(
                printed.contains("Model 199 after ")
                        && printed.contains("Selected model: ")
                        && printed.contains("Report: " + pipeline.out("report.html")),
                printed);
        assertEquals(
                Set.of("700 MB", "256 MB"),
                pipeline.trace().stream().map(task -> task.get("memory")).collect(Collectors.toSet()));
        Program.run(folder, Cli.HOME.resolve("bin/mindose"), "run", "--out", "one process", words)
                .succeeded();
        Map<String, String> expected = Cli.results(folder.resolve("one process"));
        assertEquals(expected, pipeline.results());

        List<Map<String, String>> trace = pipeline.trace();
        String stubs = pipeline.run("-stub-run", "--input", Cli.EXAMPLE, "--arms", ARMS, "--models", "1,217")
                .succeeded()
                .err();
        assertTrue(
                stubs.contains("COHORT:ANALYSE:FIT (cohort paper)")
                        && stubs.contains("COHORT:TRIAL")
                        && stubs.contains("publishes nothing"),
                stubs);
        assertEquals(expected, pipeline.results());
        assertEquals(trace, pipeline.trace());
    }

    @Test
    void onAVirtualTrialInNextflowsOwnOutputFolder() {
        List<String> words = Cli.words("--arms", ARMS, "--months", 3, "--size", 20);
        Pipeline pipeline = new Pipeline(folder);
        pipeline.nextflow("run", pipeline.project(), "-output-dir", "out dir", words)
                .finish()
                .succeeded();
        Cli.ok("trial", words, "--out", folder.resolve("one process"));
        // The summary records the name of the task's copy of the arms.
        Map<String, String> expected = new TreeMap<>(Cli.results(folder.resolve("one process")));
        expected.put("summary.json", pipeline.results().get("summary.json"));
        assertEquals(expected, pipeline.results());
    }
}
