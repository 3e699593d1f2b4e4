package org.mindose.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mindose.Cli;
import org.mindose.Program;

@Tag("pipeline")
class SameAsRunTest {
    @TempDir
    Path folder;

    @Test
    void onASimulatedCohortWithABacktestAndPlans() throws IOException {
        compare(
                "--design",
                Cli.HOME.resolve("data/design-small.csv"),
                "--max_dose",
                200,
                "--seed",
                3,
                "--criterion",
                "loo",
                "--backtest",
                "300,700",
                "--optimise",
                "--dose_ceiling",
                "90",
                "--plan",
                Files.writeString(folder.resolve("my plan.csv"), "plan,after,dose\nstop,0,0\n"));
    }

    @Test
    void onAVirtualTrial() {
        List<String> words =
                Cli.words("--arms", Cli.HOME.resolve("data/tutorial/arms.csv"), "--months", 3, "--size", 20);
        Pipeline pipeline = new Pipeline(folder);
        pipeline.run(words).succeeded();
        Cli.ok("trial", words, "--out", folder.resolve("one process"));

        // The summary records the name of the task's copy of the arms.
        Map<String, String> expected = new TreeMap<>(Cli.results(folder.resolve("one process")));
        expected.put("summary.json", pipeline.results().get("summary.json"));
        assertEquals(expected, pipeline.results());
    }

    /** The data are from Fabre et al. (2022), and live outside the repository. */
    @Test
    @Tag("long")
    void onARealCohort() {
        Path real = Cli.HOME.resolve("../shared/real/fabre-jak2.csv").normalize();
        assumeTrue(Files.exists(real), "the shared data are absent");
        compare("--classic", "--input", real);
    }

    private void compare(Object... options) {
        List<String> words = Cli.words("--models", "1,199", "--draws", 50, "--max_sweeps", 100, Cli.words(options));
        Pipeline pipeline = new Pipeline(folder);
        pipeline.run(words).succeeded();
        List<String> dashed = words.stream()
                .map(word -> word.startsWith("--") ? word.replace('_', '-') : word)
                .toList();
        Program.run(folder, Cli.HOME.resolve("bin/mindose"), "run", "--out", "one process", dashed)
                .succeeded();
        assertEquals(pipeline.results(), Cli.results(folder.resolve("one process")));
    }
}
