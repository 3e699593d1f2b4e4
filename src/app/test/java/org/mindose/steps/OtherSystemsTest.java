package org.mindose.steps;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mindose.options.AdviceOptions;
import org.mindose.options.RunOptions;
import org.mindose.store.Checksums;
import org.mindose.store.Folders;

/** A whole run on Jimfs's Windows and macOS must write what it writes on this machine's own disk. */
class OtherSystemsTest {

    private static final Path EXAMPLE = Installation.folder().orElseThrow().resolve("data/example.csv");

    private static Map<String, String> expected;

    @BeforeAll
    static void runOnThisDisk(@TempDir Path folder) throws IOException {
        run(Files.copy(EXAMPLE, folder.resolve("ma cohorte.csv")), folder.resolve("out"));
        expected = results(folder.resolve("out"));
        assertTrue(expected.keySet().containsAll(List.of("doses.csv", "fits/1/chain-1.csv", "report.html")));
    }

    static List<Named<Configuration>> systems() {
        return List.of(Named.of("Windows", Configuration.windows()), Named.of("macOS", Configuration.osX()));
    }

    @ParameterizedTest
    @MethodSource("systems")
    void aRunGivesTheSameBytesAndIsKeptForTheNext(Configuration system) throws IOException {
        try (FileSystem disk = Jimfs.newFileSystem(system)) {
            Path input = Files.copy(EXAMPLE, disk.getPath("ma cohorte.csv"));
            Path out = disk.getPath("mes résultats");
            run(input, out);
            assertEquals(expected, results(out));
            assertTrue(run(input, out).contains("Kept from an earlier run: fit-1."));
            assertEquals(expected, results(out));
        }
    }

    /** Returns what the run said. */
    private static List<String> run(Path input, Path out) {
        RunOptions options = new RunOptions();
        options.input.input = List.of(input);
        options.models.choice = "1";
        options.analysis.threads.count = 1;
        options.analysis.noise.observations = List.of("vaf-gaussian");
        options.sampling.draws = 50;
        options.sampling.maxSweeps = 50;
        options.checkpoint.seconds = 0;
        List<String> said = new ArrayList<>();
        new LocalRun(options, said::add, out).whole(new AdviceOptions(), Optional.empty());
        return said;
    }

    private static Map<String, String> results(Path out) throws IOException {
        Map<String, String> checksums = new TreeMap<>();
        for (Map.Entry<String, Path> file : Folders.files(out).entrySet()) {
            if (!file.getKey().startsWith(LocalRun.WORK)) {
                checksums.put(file.getKey(), Checksums.of(Files.readAllBytes(file.getValue())));
            }
        }
        return checksums;
    }
}
