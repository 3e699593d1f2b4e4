package org.mindose.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mindose.Cli;
import org.mindose.Program;

/** The launch scripts and the jar, without Nextflow. */
class ScriptsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS", "MINDOSE_JAVA_OPTS"})
    void anotherCollectorInTheEnvironmentIsUsed(String variable) {
        String printed = Program.start(
                        folder,
                        Map.of(variable, "-XX:+UseParallelGC -XX:+PrintCommandLineFlags"),
                        Cli.HOME.resolve("bin/mindose"),
                        "--version")
                .finish()
                .succeeded()
                .err();
        assertTrue(printed.contains("-XX:-UseSerialGC") && printed.contains("mindose "), printed);
    }

    /** The podman here is a script that answers as a host with those controllers would, and prints other commands. */
    @ParameterizedTest
    @CsvSource({
        "true, memory pids cpuset, run -i --memory 768m image",
        "true, '', run -i image",
        "true, cpu memory, run -i --cpu-shares 1024 --memory 768m image",
        "false, '', run -i --cpu-shares 1024 --memory 768m image"
    })
    void rootlessPodmanGetsOnlyTheLimitsThatItCanSet(boolean rootless, String controllers, String expected)
            throws IOException {
        User.script(
                folder.resolve("podman"),
                "case $* in info*Rootless*) echo " + rootless + ";; info*) echo ' " + controllers
                        + " ';; *) echo \"$@\";; esac");
        assertEquals(
                expected,
                withTools(
                                Map.of(),
                                "bash",
                                "-euc",
                                ". \"$0\"; podman run -i --cpu-shares 1024 --memory 768m image",
                                Cli.HOME.resolve("src/pipeline/podman.sh"))
                        .succeeded()
                        .err()
                        .strip());
    }

    /** The build is replaced by one that only counts, and podman by one that has no image. */
    @Test
    void aMissingImageIsBuiltOnceAndAClusterIsToldTheCommand() throws IOException {
        Path script = Files.createDirectories(folder.resolve("src/pipeline")).resolve("image.sh");
        Files.copy(Cli.HOME.resolve("src/pipeline/image.sh"), script);
        Path bin = Files.createDirectory(folder.resolve("bin"));
        Files.copy(Cli.HOME.resolve("bin/java.sh"), bin.resolve("java.sh"));
        User.script(bin.resolve("image"), "echo built >>builds");
        User.script(folder.resolve("podman"), "[ $1 = import ]");
        Map<String, String> cache =
                Map.of("MINDOSE_CACHE", folder.resolve("cache").toString());
        Cli onCluster = withTools(cache, "bash", script, "podman", "", "", "slurm");
        assertTrue(
                onCluster.status() != 0
                        && onCluster.err().matches("(?s).*on each node.*'import'.*/cache/.*image.tar.*"),
                onCluster.err());
        assertEquals(
                "mindose.invalid/mindose:1\n",
                withTools(cache, "bash", script, "podman", "", "", "local")
                        .succeeded()
                        .err());
        assertEquals("built\n", Cli.read(folder.resolve("builds")));
    }

    @ParameterizedTest
    @CsvSource({
        "META-INF/LICENSE, mindose",
        "META-INF/licenses/slf4j-api-.*, QOS.ch",
        "META-INF/licenses/commons-math3-.*/LICENSE.txt, Minpack",
        "META-INF/licenses/jackson-core-.*/LICENSE, Apache License"
    })
    void theJarKeepsEachLicence(String entry, String words) throws IOException {
        StringBuilder text = new StringBuilder();
        try (ZipFile jar = new ZipFile(Cli.HOME.resolve("lib/mindose.jar").toFile())) {
            for (var found :
                    jar.stream().filter(one -> one.getName().matches(entry)).toList()) {
                text.append(new String(jar.getInputStream(found).readAllBytes(), StandardCharsets.UTF_8));
            }
        }
        assertTrue(text.toString().contains(words), text.toString());
    }

    private Cli withTools(Map<String, String> variables, Object... command) {
        Map<String, String> environment = new HashMap<>(variables);
        environment.put("PATH", folder + ":" + System.getenv("PATH"));
        return Program.start(folder, environment, command).finish();
    }

    /** Each variable here is for another JVM than the one that starts. With one CPU, Java chooses no collector itself. */
    @ParameterizedTest
    @CsvSource({"NXF_OPTS, bin/mindose, --version", "MINDOSE_JAVA_OPTS, nextflow, -v"})
    @Tag("pipeline")
    void aCollectorForAnotherJvmLeavesThisOneItsOwn(String variable, String script, String option) {
        Map<String, String> environment =
                Map.of(variable, "-XX:+UseG1GC", "JAVA_TOOL_OPTIONS", "-XX:ActiveProcessorCount=1");
        String printed = Program.start(folder, environment, Cli.HOME.resolve(script), option)
                .finish()
                .succeeded()
                .err();
        assertTrue(printed.matches("(?s).*(mindose|nextflow version) \\d.*"), printed);
    }

    /** The Maven here only prints its encoding. The locale xx_XX is not installed. */
    @ParameterizedTest
    @CsvSource({"'', ''", "xx_XX.UTF-8, ''", "C.UTF-8, xx_XX.UTF-8"})
    void mavenCanReadAccentsWithoutALocale(String locale, String ofTimes) throws IOException {
        Program.run(folder, "cp", "-r", Cli.HOME.resolve("bin"), Cli.HOME.resolve("pom.xml"), ".")
                .succeeded();
        Program.run(folder, "mkdir", "data", "src", "plugins").succeeded();
        User.script(folder.resolve("mvn"), "locale charmap; exit 1");
        withTools(Map.of("LANG", locale, "LC_TIME", ofTimes, "LC_ALL", "", "LC_CTYPE", ""), "bash", "bin/build");
        assertEquals("UTF-8\n", Cli.read(folder.resolve("lib/build.log")));
    }

    /** The Java here is a script that answers as that version's launcher does. */
    @ParameterizedTest
    @ValueSource(strings = {"1.8.0_402-b06", "11.0.22+7"})
    void anOldJavaIsRefusedByName(String version) throws IOException {
        User.script(
                Files.createDirectory(folder.resolve("bin")).resolve("java"),
                "echo 'openjdk full version \"" + version + "\"' >&2");
        Cli run = Program.start(
                        folder, Map.of("JAVA_HOME", folder.toString()), Cli.HOME.resolve("bin/mindose"), "--version")
                .finish();
        assertTrue(run.status() == 1 && run.err().contains("needs Java 17 or later"), run.err());
    }

    /** The build here only leaves empty jars. */
    @Test
    void aBundledJarThatWasRemovedStaysRemoved() throws IOException {
        Program.run(folder, "cp", "-r", Cli.HOME.resolve("bin"), Cli.HOME.resolve("pom.xml"), ".")
                .succeeded();
        Program.run(folder, "mkdir", "-p", "data", "src", "plugins/shape").succeeded();
        Files.createFile(folder.resolve("plugins/shape/pom.xml"));
        User.script(
                folder.resolve("mvn"),
                "mkdir -p {src/app,src/api,plugins/shape}/target; touch src/app/target/mindose.jar src/api/target/mindose-api.jar plugins/shape/target/shape.jar");
        withTools(Map.of(), "bash", "bin/build").succeeded();
        Files.delete(folder.resolve("plugins/shape.jar"));
        Files.createFile(folder.resolve("data/changed.csv"));
        withTools(Map.of(), "bash", "bin/build").succeeded();
        assertFalse(Files.exists(folder.resolve("plugins/shape.jar")));
        withTools(Map.of(), "bash", "bin/build", "--restore").succeeded();
        assertTrue(Files.exists(folder.resolve("plugins/shape.jar")));
    }
}
