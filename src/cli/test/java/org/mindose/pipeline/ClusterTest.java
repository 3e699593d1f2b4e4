package org.mindose.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mindose.Cli;
import org.mindose.Program;

/** Every disturbed run must give the bytes of an undisturbed local one. SLURM listens on loopback only. */
@Tag("pipeline")
class ClusterTest {
    private static final List<String> PARAMETERS =
            Cli.words("--models", 217, "--draws", 1000, "--max_sweeps", 1000, "--checkpoint_seconds", 0);
    private static final Map<String, String> PODMAN =
            Map.of("CONTAINERS_CONF", Cli.HOME.resolve(".ci/containers.conf").toString());

    @TempDir
    static Path shared;

    private static Map<String, String> expected;

    @TempDir
    Path folder;

    @BeforeAll
    static void runLocally() {
        Pipeline local = new Pipeline(shared);
        String printed = local.run("-profile", "test", PARAMETERS).succeeded().err();
        assertTrue(
                printed.contains("Selected model: 217") && printed.contains("Report: " + local.out("report.html")),
                printed);
        expected = local.results();
        assertTrue(
                expected.keySet()
                        .containsAll(List.of(
                                "report.html",
                                "summary.json",
                                "cohort.csv",
                                "screen.csv",
                                "screen-patients.csv",
                                "fits/217/chain-4.csv",
                                "fits/217/summary.csv",
                                "ranking.csv",
                                "doses.csv",
                                "starting-dose.csv",
                                "population.json")),
                expected.toString());
    }

    @Test
    void slurmAndPodmanSurviveACancelledFit() throws IOException, InterruptedException {
        Program.require("sbatch", "munged", "podman");
        assumeTrue(Program.isRoot(), "starting SLURM needs root");
        Program.start(folder, PODMAN, Cli.HOME.resolve("bin/image")).finish().succeeded();
        Path state = folder.resolve("slurm");
        Map<String, String> environment = new HashMap<>(PODMAN);
        environment.put("SLURM_CONF", state.resolve("slurm.conf").toString());
        try {
            Program.run(folder, Cli.HOME.resolve(".ci/slurm"), "start", state).succeeded();
            Pipeline pipeline = new Pipeline(folder.resolve("a cluster")).with(environment);
            Program run = pipeline.start(
                    "-profile",
                    "test,slurm,podman",
                    "--queue",
                    "main",
                    "--account",
                    "lab",
                    "--cluster_options=--comment=test",
                    "--max_cpus",
                    2,
                    "--max_memory",
                    "2 GB",
                    PARAMETERS);
            run.await(pipeline::hasCheckpoint);
            Program.start(folder, environment, "scancel", "--partition=main", "--state=RUNNING")
                    .finish()
                    .succeeded();
            run.finish().succeeded();
            assertEquals(expected, pipeline.results());
            assertTrue(pipeline.logged("Going on from the checkpoint"));
            assertEquals(
                    List.of("FAILED 1.5 GB", "COMPLETED 2 GB"),
                    pipeline.trace().stream()
                            .filter(task -> task.get("name").contains("FIT"))
                            .map(task -> task.get("status") + " " + task.get("memory"))
                            .toList());
            for (Map<String, String> task : pipeline.trace()) {
                String wrapper = Cli.read(Path.of(task.get("workdir"), ".command.run"));
                assertTrue(
                        wrapper.contains("#SBATCH -p main")
                                && wrapper.contains("--account=lab")
                                && wrapper.contains("podman run")
                                && wrapper.contains("--network=none"),
                        wrapper);
                assertTrue(Cli.read(state.resolve("slurmctld.log")).contains("JobId=" + task.get("native_id") + " "));
            }
        } finally {
            Program.run(folder, Cli.HOME.resolve(".ci/slurm"), "stop", state);
        }
    }

    @Test
    void aKilledNextflowResumes() throws InterruptedException {
        Pipeline pipeline = new Pipeline(folder);
        Program run = pipeline.start("-profile", "test", PARAMETERS);
        run.await(pipeline::hasCheckpoint);
        List<ProcessHandle> tasks = run.process().descendants().toList();
        run.process().destroyForcibly().waitFor();
        tasks.forEach(ProcessHandle::destroyForcibly);
        assertEquals(Map.of(), pipeline.results());
        assertEquals(Set.of("FIT 217", "RANK", "DOSE", "REPORT"), pipeline.rerun("-profile", "test", PARAMETERS));
        assertTrue(pipeline.logged("Going on from the checkpoint"));
        assertEquals(expected, pipeline.results());
    }

    @Test
    void aFullDiskGivesAClearErrorAndAGoodResume() throws IOException {
        Pipeline pipeline = new Pipeline(folder);
        for (Path disk : List.of(folder.resolve("work/checkpoints"), pipeline.out(""))) {
            assumeTrue(
                    Program.run(
                                            folder,
                                            "mount",
                                            "-t",
                                            "tmpfs",
                                            "-o",
                                            "size=" + (disk.endsWith("checkpoints") ? "64k" : "4m"),
                                            "tmpfs",
                                            Files.createDirectories(disk))
                                    .status()
                            == 0,
                    "cannot mount a small disk");
            try {
                Cli run = pipeline.run("-resume", "-profile", "test", PARAMETERS);
                assertTrue(run.status() != 0 && run.err().contains("No space left on device. Make room"), run.err());
                assertEquals(
                        List.of(),
                        pipeline.results().keySet().stream()
                                .filter(name -> !name.startsWith("."))
                                .toList());
            } finally {
                Program.run(folder, "umount", disk).succeeded();
            }
        }
        assertEquals(Set.of(), pipeline.rerun("-profile", "test", PARAMETERS));
        assertEquals(expected, pipeline.results());
    }

    @Test
    void theArchiveRunsFromAnEmptyFolderUnderTheStrictParser() {
        List<String> packed = Program.run(folder, Cli.HOME.resolve("bin/release"))
                .succeeded()
                .err()
                .lines()
                .toList();
        Path unpacked = folder.resolve("my tools");
        Program.run(unpacked, "tar", "-xf", packed.get(packed.size() - 1), "--strip-components=1")
                .succeeded();
        Pipeline pipeline = new Pipeline(
                folder.resolve("empty"),
                Cli.HOME.resolve("nextflow"),
                unpacked.toString(),
                Map.of("NXF_SYNTAX_PARSER", "v2"));
        pipeline.run("-profile", "test", PARAMETERS).succeeded();
        assertEquals(expected, pipeline.results());
    }
}
