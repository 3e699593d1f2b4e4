package org.mindose.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.mindose.Cli;
import org.mindose.Program;

/** One run is changed step by step, in a copy of the source that is installed from a git URL. Each test reads the trace. */
@Tag("pipeline")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ResumeTest {
    private static final String ADDED = "bend_bend_constant_constant";
    private static final String SHAPE =
            "name: bend\ntarget: delta\nformula: baseline - drop * sqrt(d)\nparameters:\n  baseline: [0, 0.5]\n  drop: [0, 1]\n";
    private static final Set<String> EVERYTHING =
            Set.of("CHECK", "NOISE", "SCREEN paper", "SHORTLIST", "FIT paper", "RANK", "DOSE", "ADVISE", "REPORT");
    private static final List<String> PARAMETERS = new ArrayList<>();

    @TempDir
    static Path folder;

    private static Pipeline pipeline;
    private static Path input;
    private static Path installed;

    @BeforeAll
    static void installFromGitAndRun() throws IOException, InterruptedException {
        Path launch = folder.resolve("an empty folder");
        pipeline = new Pipeline(
                launch, Cli.HOME.resolve("nextflow"), Pipeline.repository(folder.resolve("lab/mindose")), Map.of());
        installed = pipeline.pull();
        input = Files.copy(Cli.EXAMPLE, launch.resolve("it's $(my) cohort.csv"));
        Files.createDirectory(launch.resolve("my shapes"));
        PARAMETERS.addAll(Cli.words(
                "--classic",
                "--input",
                input.getFileName(),
                "--plugin_dir",
                "my shapes",
                "--draws",
                50,
                "--max_sweeps",
                50));
        Program first = pipeline.start(PARAMETERS, "--models", 217);
        first.await(() -> Cli.read(first.log()).contains("Building mindose"));
        assertFalse(
                Files.exists(installed.resolve("lib/mindose.jar")), "the build was announced only when it was over");
        first.finish().succeeded();
    }

    private static void rebuild() throws IOException {
        Files.delete(installed.resolve("lib/source.stamp"));
    }

    @Test
    @Order(1)
    void touchingTheInputAndRebuildingTheJarsRerunsNothing() throws IOException {
        Map<String, String> before = pipeline.results();
        Files.setLastModifiedTime(input, FileTime.fromMillis(0));
        Files.delete(installed.resolve("lib/mindose.jar"));
        rebuild();
        assertEquals(Set.of(), pipeline.rerun(PARAMETERS, "--models", 217));
        assertEquals(before, pipeline.results());
    }

    @Test
    @Order(2)
    @Tag("long")
    void oneValueAtTheSameSizeAndTimeRerunsEverything() throws IOException {
        Files.setLastModifiedTime(
                Files.writeString(input, Cli.read(input).replaceFirst("S03,0,90,", "S03,0,80,")),
                FileTime.fromMillis(0));
        assertEquals(EVERYTHING, pipeline.rerun(PARAMETERS, "--models", 217));
    }

    @Test
    @Order(3)
    @Tag("long")
    void theProductsCodeRerunsEverythingAndARemovedJarStaysRemoved() throws IOException {
        Files.delete(installed.resolve("plugins/delta-sigmoid.jar"));
        Path code = installed.resolve("src/core/main/java/org/mindose/screen/Starts.java");
        Files.writeString(code, Cli.read(code).replace("CANDIDATES = 24", "CANDIDATES = 25"));
        // Nextflow refuses to run a pulled project that has changes of its own.
        Program.run(
                        installed,
                        "git",
                        "-c",
                        "user.name=test",
                        "-c",
                        "user.email=test@localhost",
                        "commit",
                        "-qam",
                        "change")
                .succeeded();
        assertEquals(EVERYTHING, pipeline.rerun(PARAMETERS, "--models", 217));
        assertEquals(
                1 + 4 * 4 * 3 * 3,
                Program.run(folder, installed.resolve("bin/mindose"), "models", "--classic")
                        .succeeded()
                        .err()
                        .lines()
                        .count());
    }

    @Test
    @Order(4)
    void anAddedShapeRerunsOnlyItsOwnModels() throws IOException {
        Files.writeString(pipeline.folder().resolve("my shapes/bend.yaml"), SHAPE);
        PARAMETERS.addAll(List.of("--models", "217," + ADDED));
        assertEquals(
                Set.of("CHECK", "SCREEN delta-bend-1", "SHORTLIST", "FIT " + ADDED, "RANK", "DOSE", "ADVISE", "REPORT"),
                pipeline.rerun(PARAMETERS));
    }

    @Test
    @Order(5)
    @Tag("long")
    void anEditedPluginRerunsWhatUsesIt() throws IOException {
        Files.writeString(pipeline.folder().resolve("my shapes/bend.yaml"), SHAPE.replace("0.5", "0.4"));
        assertEquals(
                Set.of("CHECK", "SCREEN delta-bend-1", "SHORTLIST", "FIT " + ADDED, "RANK", "DOSE", "ADVISE", "REPORT"),
                pipeline.rerun(PARAMETERS));
    }

    @Test
    @Order(6)
    @Tag("long")
    void theCriterionRerunsTheRankingOnwards() {
        assertEquals(Set.of("RANK", "DOSE", "ADVISE", "REPORT"), pipeline.rerun(PARAMETERS, "--criterion", "loo"));
    }

    @Test
    @Order(7)
    void badInputStopsAtTheCheckAndLeavesNoResultThatCouldPassForItsOwn() throws IOException {
        Files.writeString(input, "A,9,,ND,,,\n", StandardOpenOption.APPEND);
        Cli run = pipeline.run("-resume", PARAMETERS);
        assertNotEquals(0, run.status());
        assertTrue(
                run.err().contains("patient 'A': 'ND' under 'vaf' can mean not done or not detected")
                        && !run.err().contains("Command executed"),
                run.err());
        assertEquals(1, pipeline.trace().size());
        assertTrue(pipeline.results().keySet().stream().allMatch(name -> name.startsWith("previous-run/")));
        assertTrue(Files.exists(pipeline.out("previous-run/doses.csv")));
    }
}
