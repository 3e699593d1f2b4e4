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
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.mindose.Cli;
import org.mindose.Program;

/** Every run, local, disturbed or on a cluster, must give the bytes of {@code mindose run}. SLURM listens on loopback only. */
@Tag("pipeline")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterTest {
    private static final List<String> PARAMETERS =
            Cli.words("--classic", "--models", 217, "--draws", 300, "--max_sweeps", 300, "--checkpoint_seconds", 0);
    private static final Map<String, String> PODMAN =
            Map.of("CONTAINERS_CONF", Cli.HOME.resolve(".ci/containers.conf").toString());

    private static final String SITE = """
            params.config_profile_description = 'A site'
            params.max_memory = 6.GB
            process.queue = 'site'
            process.scratch = true
            process.clusterOptions = { "--comment=site-${task.attempt}" }
            process.resourceLimits = [cpus: 2, memory: 4.GB, time: 10.min]
            """;
    /** With ext.args in place of the test profile's draws, these are {@link #PARAMETERS}. */
    private static final String OWN = """
            params { outdir = 'out dir'; account = 'lab'; max_memory = '1 GB'; classic = true; models = [217]; max_sweeps = 300 }
            process { withName: 'COHORT:ANALYSE:FIT' { ext.args = '--draws 300'; clusterOptions = ['--comment=fit'] } }
            """;

    private static final String COPY_THE_BUILD =
            "mkdir lib && cp \"$0\"/lib/{mindose.jar,source.stamp} lib && cp \"$0\"/plugins/*.jar plugins";

    @TempDir
    static Path shared;

    private static Map<String, String> expected;
    /** The ordered tests disturb this one run in turn, which spares them the steps before the fit. */
    private static Pipeline disturbed;

    @TempDir
    Path folder;

    @BeforeAll
    static void runInOneProcess() {
        List<String> options =
                PARAMETERS.stream().map(word -> word.replace('_', '-')).toList();
        Path design = Cli.HOME.resolve("data/design-small.csv");
        Program.run(shared, Cli.HOME.resolve("bin/mindose"), "run", "--design", design, "--out", "out", options)
                .succeeded();
        disturbed = new Pipeline(shared.resolve("disturbed"));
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

    @Test
    @Tag("long")
    void slurmAndPodmanSurviveACancelledFit() throws IOException, InterruptedException {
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
            Pipeline pipeline =
                    new Pipeline(folder.resolve("a cluster")).with(PODMAN).with(slurm.environment());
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
            for (Map<String, String> task : pipeline.trace()) {
                String wrapper = Cli.read(Path.of(task.get("workdir"), ".command.run"));
                assertTrue(
                        wrapper.contains("#SBATCH -p main")
                                && wrapper.contains("--account=lab")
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
    void aUserWithoutRootRunsFromGitUnderASitesConfigurationInApptainer() throws IOException {
        assumeTrue(Program.run(folder, "bash", "-c", "command -v apptainer").status() == 0, "needs Apptainer");
        assumeTrue(User.mayMakeNamespaces(folder), "Apptainer without root needs user namespaces");
        try (Slurm slurm = Slurm.start(folder)) {
            User user = User.in(folder);
            Files.writeString(user.home().resolve(".home/config"), SITE);
            Files.writeString(user.home().resolve("my.config"), OWN);
            Pipeline pipeline = user.running(Pipeline.repository(user.home().resolve("lab/mindose")))
                    .with(slurm.environment());
            // ResumeTest builds from a git URL; here the jars of the same source stand in for that build.
            Program.run(pipeline.pull(), "bash", "-c", COPY_THE_BUILD, Cli.HOME).succeeded();
            Cli run = pipeline.nextflow(
                            "run", pipeline.project(), "-profile", "test,slurm,apptainer", "-c", "my.config")
                    .finish()
                    .succeeded();
            assertEquals(expected, pipeline.results());
            assertTrue(
                    run.err()
                            .contains("Building the container image in "
                                    + user.home().resolve(".cache")),
                    run.err());
            assertFalse(pipeline.logged("command not found"));
            for (Map<String, String> task : pipeline.trace()) {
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
    @Tag("long")
    void theArchiveRunsUnderSlurmInApptainer() throws IOException {
        assumeTrue(Program.run(folder, "bash", "-c", "command -v apptainer").status() == 0, "needs Apptainer");
        assumeTrue(User.mayMakeNamespaces(folder), "Apptainer without root needs user namespaces");
        try (Slurm slurm = Slurm.start(folder)) {
            User user = User.in(folder);
            Files.writeString(user.home().resolve(".home/config"), SITE);
            Files.writeString(user.home().resolve("my.config"), OWN);
            Pipeline pipeline = user.running(user.archive().toString()).with(slurm.environment());
            pipeline.nextflow("run", pipeline.project(), "-profile", "test,slurm,apptainer", "-c", "my.config")
                    .finish()
                    .succeeded();
            assertEquals(expected, pipeline.results());
            for (Map<String, String> task : pipeline.trace()) {
                String wrapper = Cli.read(Path.of(task.get("workdir"), ".command.run"));
                assertTrue(wrapper.contains("#SBATCH") && wrapper.contains("apptainer exec"), wrapper);
            }
        }
    }

    @Test
    @Tag("long")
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
    @Order(1)
    void aFullDiskStopsAFitWithAClearError() throws IOException {
        failOnASmallDisk(disturbed.folder().resolve("work/checkpoints"), "16k");
    }

    @Test
    @Order(2)
    void aKilledNextflowResumes() throws InterruptedException {
        Program run = disturbed.start("-resume", "-profile", "test", PARAMETERS);
        run.await(disturbed::hasCheckpoint);
        List<ProcessHandle> tasks = run.process().descendants().toList();
        run.process().destroyForcibly().waitFor();
        tasks.forEach(ProcessHandle::destroyForcibly);
        assertEquals(Map.of(), disturbed.results());
        assertEquals(
                Set.of("FIT paper", "RANK", "DOSE", "ADVISE", "REPORT"),
                disturbed.rerun("-profile", "test", PARAMETERS));
        assertTrue(disturbed.logged("Going on from the checkpoint"));
        assertEquals(expected, disturbed.results());
    }

    @Test
    @Order(3)
    @Tag("long")
    void aFullOutputFolderGetsNoResultAndLosesNoWork() throws IOException {
        failOnASmallDisk(disturbed.out(""), "1m");
        assertEquals(Set.of(), disturbed.rerun("-profile", "test", PARAMETERS));
        assertEquals(expected, disturbed.results());
    }

    private void failOnASmallDisk(Path disk, String size) throws IOException {
        Files.createDirectories(disk);
        Cli mounted = Program.run(folder, "mount", "-t", "tmpfs", "-o", "size=" + size, "tmpfs", disk);
        assumeTrue(mounted.status() == 0, "cannot mount a small disk");
        try {
            Cli run = disturbed.run("-resume", "-profile", "test", PARAMETERS);
            assertTrue(run.status() != 0 && run.err().contains("No space left on device. Make room"), run.err());
            assertEquals(Map.of(), disturbed.results());
        } finally {
            Program.run(folder, "umount", disk).succeeded();
        }
    }

    @Test
    @Tag("long")
    void aReadOnlyArchiveRunsUnderTheStrictParserAndOnlyARealRunTouchesItsResults() throws IOException {
        User user = User.in(folder);
        Files.writeString(
                user.home().resolve("params.yaml"), "classic: true\nmodels: [217, 217]\ndraws: 300\nmax_sweeps: 300\n");
        Pipeline pipeline = user.running(user.archive().toString())
                .with(Map.of("NXF_SYNTAX_PARSER", "v2", "JAVA_TOOL_OPTIONS", "-XX:+UseG1GC -Xms1g"));
        String printed = pipeline.run("-profile", "test", "-params-file", "params.yaml", "--max_memory", "700 MB")
                .succeeded()
                .err();
        assertTrue(
                printed.contains("Model 217 after ")
                        && printed.contains("Selected model: 217")
                        && printed.contains("Report: " + pipeline.out("report.html")),
                printed);
        assertEquals(expected, pipeline.results());
        List<Map<String, String>> trace = pipeline.trace();
        assertEquals(
                List.of("700 MB"),
                trace.stream().map(task -> task.get("memory")).distinct().toList());

        pipeline.run("-preview").succeeded();
        String stubs =
                pipeline.run("-stub-run", "--models", "1,217").succeeded().err();
        assertTrue(stubs.contains("COHORT:ANALYSE:FIT (example paper)") && stubs.contains("COHORT:REPORT"), stubs);
        Cli unscheduled = pipeline.run("--queue", "long");
        assertTrue(
                unscheduled.status() != 0 && unscheduled.err().contains("--queue needs a scheduler"),
                unscheduled.err());
        assertEquals(expected, pipeline.results());
        assertEquals(trace, pipeline.trace());
    }
}
