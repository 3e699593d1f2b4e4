package org.mindose.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mindose.Cli;
import org.mindose.Program;

/** One run is changed step by step, in a copy of the source that is installed from a git URL. */
@Tag("pipeline")
class ResumeTest {
    private static final String ADDED = "bend_bend_constant_constant";
    private static final String SHAPE =
            "name: bend\ntarget: delta\nformula: baseline - drop * sqrt(d)\nparameters:\n  baseline: [0, 0.5]\n  drop: [0, 1]\n";
    private static final Set<String> OF_THE_SHAPE =
            Set.of("CHECK", "SCREEN delta-bend-1", "SHORTLIST", "FIT " + ADDED, "RANK", "DOSE", "ADVISE", "REPORT");

    @TempDir
    Path folder;

    @Test
    void onlyWhatChangedRunsAgain() throws IOException, InterruptedException {
        Path launch = folder.resolve("an empty folder");
        Pipeline pipeline = new Pipeline(
                launch, Cli.HOME.resolve("nextflow"), Pipeline.repository(folder.resolve("lab/mindose")), Map.of());
        Path installed = pipeline.pull();
        Path input = Files.copy(Cli.EXAMPLE, launch.resolve("it's $(my) cohort.csv"));
        Path shapes = Files.createDirectory(launch.resolve("my shapes"));
        List<String> words = Cli.words(
                Cli.plainNoise(),
                "--input",
                input.getFileName(),
                "--plugin_dir",
                "my shapes",
                "--draws",
                50,
                "--max_sweeps",
                50);
        Program first = pipeline.start(words, "--models", 217);
        first.await(() -> Cli.read(first.log()).contains("Building mindose"));
        assertFalse(
                Files.exists(installed.resolve("lib/mindose.jar")), "the build was announced only when it was over");
        first.finish().succeeded();

        // The jars of another build of the same source, and the input's new date, change nothing.
        Files.setLastModifiedTime(input, FileTime.fromMillis(0));
        Files.copy(
                Cli.HOME.resolve("lib/mindose.jar"),
                installed.resolve("lib/mindose.jar"),
                StandardCopyOption.REPLACE_EXISTING);
        Files.writeString(shapes.resolve("bend.yaml"), SHAPE);
        List<String> both = Cli.words(words, "--models", "217," + ADDED);
        assertEquals(OF_THE_SHAPE, pipeline.rerun(both));

        Files.writeString(shapes.resolve("bend.yaml"), SHAPE.replace("0.5", "0.4"));
        assertEquals(OF_THE_SHAPE, pipeline.rerun(both));

        // A changed value is seen, even at the same size and date. A refusal leaves no result that could pass for this
        // run's.
        Files.setLastModifiedTime(
                Files.writeString(input, Cli.read(input).replaceFirst("S03,0,90,", "S03,0,-9,")),
                FileTime.fromMillis(0));
        Cli refused = pipeline.run("-resume", both);
        assertTrue(
                refused.status() != 0
                        && refused.err().contains("patient 'S03'")
                        && !refused.err().contains("Command executed"),
                refused.err());
        assertEquals(1, pipeline.trace().size());
        assertTrue(pipeline.results().keySet().stream().allMatch(name -> name.startsWith("previous-run/")));
        assertTrue(Files.exists(pipeline.out("previous-run/doses.csv")));
    }
}
