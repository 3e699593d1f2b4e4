package org.mindose.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mindose.Cli;
import org.mindose.Program;

/** Every run, local, disturbed or on a cluster, must give the bytes of {@code mindose run}. SLURM listens on loopback only. */
@Tag("pipeline")
class ClusterTest {
    private static final List<String> PARAMETERS = Cli.words(
            Cli.plainNoise(), "--models", 217, "--draws", 300, "--max_sweeps", 300, "--checkpoint_seconds", 0);
    private static final Map<String, String> PODMAN =
            Map.of("CONTAINERS_CONF", Cli.HOME.resolve(".ci/containers.conf").toString());

    private static final String SITE = """
            params.config_profile_description = 'A site'
            params.max_memory = 6.GB
            process.queue = 'site'
            executor.pollInterval = '500ms'
            process.scratch = true
            process.clusterOptions = { "--comment=site-${task.attempt}" }
            process.resourceLimits = [cpus: 2, memory: 4.GB, time: 10.min]
            """;
    /** With ext.args in place of the test profile's draws, these are {@link #PARAMETERS}. */
    private static final String OWN = """
            params { outdir = 'out dir'; max_memory = '1 GB'; observations = 'vaf-gaussian'; models = [217]; max_sweeps = 300 }
            process { withName: 'COHORT:ANALYSE:FIT' { ext.args = '--draws 300'; clusterOptions = ['--comment=fit'] } }
            """;

    private static final String COPY_THE_BUILD =
            "mkdir lib && cp \"$0\"/lib/{mindose.jar,source.stamp} lib && cp \"$0\"/plugins/*.jar plugins";

    @TempDir
    static Path shared;

    private static Map<String, String> expected;

    @TempDir
    Path folder;

    @BeforeAll
    static void runInOneProcess() {
        List<String> options =
                PARAMETERS.stream().map(word -> word.replace('_', '-')).toList();
        Path design = Cli.HOME.resolve("data/design-small.csv");
        Program.run(shared, Cli.HOME.resolve("bin/mindose"), "run", "--design", design, "--out", "out", options)
                .succeeded();

        expected = Cli.results(shared.resolve("out"));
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

    /** The site has a registry of its own, which must not come before the name of the image. */
    @Test
    void aGitUrlRunsUnderSlurmInPodmanAndSurvivesACancelledFit() throws IOException, InterruptedException {
        Program.require("podman");
        assumeTrue(
                Program.run(folder, "unshare", "--mount", "--net", "--pid", "--fork", "true")
                                .status()
                        == 0,
                "podman needs the right to make namespaces");
        try (Slurm slurm = Slurm.start(folder)) {
            Program.start(folder, PODMAN, Cli.HOME.resolve("bin/image"), folder.resolve("image"))
                    .finish()
                    .succeeded();
            Pipeline pipeline = new Pipeline(
                            folder.resolve("a cluster"),
                            Cli.HOME.resolve("nextflow"),
                            Pipeline.repository(folder.resolve("lab/mindose")),
                            PODMAN)
                    .with(slurm.environment());
            // ResumeTest builds from a git URL; here the jars of the same source stand in for that build.
            Program.run(pipeline.pull(), "bash", "-c", COPY_THE_BUILD, Cli.HOME).succeeded();
            Files.writeString(
                    pipeline.folder().resolve(".home/config"),
                    "podman.registry = 'registry.invalid'\nexecutor.pollInterval = '500ms'\n");
            Program run = pipeline.start(
                    "-profile",
                    "test,slurm,podman",
                    "--queue",
                    "main",
                    "--account",
                    "lab",
                    "--cluster_options=--comment=test",
                    "--max_memory",
                    "2 GB",
                    PARAMETERS);
            run.await(pipeline::hasCheckpoint);
            slurm.command("scancel", "--partition=main", "--state=RUNNING");
            run.finish().succeeded();
            assertEquals(expected, pipeline.results());
            assertTrue(pipeline.logged("Going on from the checkpoint"));
            assertEquals(
                    List.of("FAILED 1.5 GB", "COMPLETED 2 GB"),
                    pipeline.trace().stream()
                            .filter(task -> task.get("name").contains("FIT"))
                            .map(task -> task.get("status") + " " + task.get("memory"))
                            .toList());
            for (Map<String, String> task : jobs(pipeline)) {
                String wrapper = Cli.read(Path.of(task.get("workdir"), ".command.run"));
                assertTrue(
                        wrapper.contains("#SBATCH -p main")
                                && wrapper.contains("-A lab")
                                && wrapper.contains("--comment=test")
                                && wrapper.contains("podman run")
                                && wrapper.contains("--network=none"),
                        wrapper);
                assertTrue(Cli.read(slurm.state().resolve("slurmctld.log"))
                        .contains("JobId=" + task.get("native_id") + " "));
            }
        }
    }

    /** The path with which docs/clusters.md begins. */
    @Test
    void aUserWithoutRootRunsTheReadOnlyArchiveUnderASitesConfigurationInApptainer() throws IOException {
        assumeTrue(Program.run(folder, "bash", "-c", "command -v apptainer").status() == 0, "needs Apptainer");
        assumeTrue(User.mayMakeNamespaces(folder), "Apptainer without root needs user namespaces");
        try (Slurm slurm = Slurm.start(folder)) {
            User user = User.in(folder);
            Files.writeString(user.home().resolve(".home/config"), SITE);
            Files.writeString(user.home().resolve("my.config"), OWN);
            Pipeline pipeline = user.running(user.archive().toString()).with(slurm.environment());
            Cli run = pipeline.nextflow(
                            "run",
                            pipeline.project(),
                            "-profile",
                            "test,slurm,apptainer",
                            "-c",
                            "my.config",
                            "--account",
                            "lab")
                    .finish()
                    .succeeded();
            assertEquals(expected, pipeline.results());
            assertTrue(
                    run.err()
                            .contains("Building the container image in "
                                    + user.home().resolve(".cache")),
                    run.err());
            assertFalse(pipeline.logged("command not found"));
            for (Map<String, String> task : jobs(pipeline)) {
                String job = slurm.command("scontrol", "show", "job", task.get("native_id"));
                String comment = task.get("name").contains("FIT") ? "fit" : "site-1";
                for (String part : List.of(
                        "UserId=nobody", "Partition=site", "Account=lab", "Comment=" + comment, "TimeLimit=00:10:00")) {
                    assertTrue(job.contains(part), part + " is not in " + job);
                }
                assertTrue(List.of("768 MB", "1 GB").contains(task.get("memory")), task.toString());
                assertTrue(task.get("peak_rss").endsWith(" MB"), task.toString());
                String wrapper = Cli.read(Path.of(task.get("workdir"), ".command.run"));
                assertTrue(wrapper.contains("apptainer exec") && wrapper.contains("--network none"), wrapper);
            }
        }
    }

    @Test
    void aRequestThatNoNodeCanMeetStopsTheRun() throws IOException {
        try (Slurm slurm = Slurm.start(folder)) {
            Files.writeString(folder.resolve("large.config"), "process { withName: SIMULATE { cpus = 4 } }");
            Cli run = new Pipeline(folder).with(slurm.environment()).run("-profile", "slurm", "-c", "large.config");
            assertTrue(
                    run.status() != 0 && run.err().matches("(?s).*can never start.* 4 CPUs.*--max_cpus.*"), run.err());
            assertEquals("", slurm.command("squeue", "--noheader"));
        }
    }

    @Test
    void aKilledRunAndAFullDiskLoseNoWork() throws IOException, InterruptedException {
        Pipeline pipeline = new Pipeline(folder);
        Program run = pipeline.start("-profile", "test", PARAMETERS);
        run.await(pipeline::hasCheckpoint);
        Cli.run("run", "--models", 1, "--out", pipeline.out("")).refused("Another run is writing to");
        List<ProcessHandle> tasks = run.process().descendants().toList();
        run.process().destroyForcibly().waitFor();
        tasks.forEach(ProcessHandle::destroyForcibly);
        assertEquals(Map.of(), pipeline.results());
        assertEquals(
                Set.of("FIT paper", "RANK", "DOSE", "ADVISE", "REPORT"),
                pipeline.rerun("-profile", "test", PARAMETERS));
        assertTrue(pipeline.logged("Going on from the checkpoint"));
        assertEquals(expected, pipeline.results());

        onASmallDisk(pipeline.out(""), "1m", () -> {
            Cli full = pipeline.run("-resume", "-profile", "test", PARAMETERS);
            assertTrue(full.status() != 0 && full.err().contains("No space left on device. Make room"), full.err());
            assertEquals(Map.of(), pipeline.results());
            assertEquals(
                    List.of("PUBLISH (results)"),
                    pipeline.trace().stream()
                            .filter(task -> !task.get("status").equals("CACHED"))
                            .map(task -> task.get("name"))
                            .toList());
        });
    }

    @Test
    void aFullDiskStopsAFitWithAClearError() throws IOException {
        Path checkpoints = folder.resolve("checkpoints");
        onASmallDisk(checkpoints, "16k", () -> {
            Cli fit = Cli.run(
                    "fit",
                    "--input",
                    Cli.EXAMPLE,
                    "--model",
                    217,
                    "--checkpoints",
                    checkpoints,
                    "--checkpoint-seconds",
                    0,
                    "--out",
                    folder.resolve("out"));
            assertTrue(fit.status() == 1 && fit.err().contains("No space left on device. Make room"), fit.err());
            assertFalse(Files.exists(folder.resolve("out/fit.json")));
        });
    }

    /** Returns the tasks that went to the scheduler. */
    private static List<Map<String, String>> jobs(Pipeline pipeline) {
        return pipeline.trace().stream()
                .filter(task -> !task.get("name").startsWith("PUBLISH"))
                .toList();
    }

    private void onASmallDisk(Path disk, String size, Runnable check) throws IOException {
        Files.createDirectories(disk);
        assumeTrue(
                Program.run(folder, "mount", "-t", "tmpfs", "-o", "size=" + size, "tmpfs", disk)
                                .status()
                        == 0,
                "cannot mount a small disk");
        try {
            check.run();
        } finally {
            Program.run(folder, "umount", disk).succeeded();
        }
    }
}
