package org.mindose.kit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mindose.Cli;
import org.mindose.Program;
import org.mindose.api.Constants;
import org.mindose.api.Dynamics;
import org.mindose.plugin.Plugins;

@Tag("pipeline")
class KitTest {
    @ParameterizedTest
    @EnumSource(StarterKit.PluginKind.class)
    void aNewProjectBuildsElsewherePassesItsTestAndRuns(StarterKit.PluginKind kind, @TempDir Path folder)
            throws IOException {
        Cli.ok("plugins", "new", "my-own", "--kind", kind, "--out", folder);
        if (kind == StarterKit.PluginKind.DELTA) {
            useALibrary(folder);
        }
        String log = Program.start(folder, Map.of("MAVEN_OPTS", "-XX:TieredStopAtLevel=1"), "mvn", "-B", "package")
                .finish()
                .succeeded()
                .err();
        assertTrue(log.contains("Tests run: 1, Failures: 0") && !log.contains("malformed"), log);
        Cli.ok(
                "screen",
                "--input",
                Cli.EXAMPLE,
                "--plugin-dir",
                folder.resolve("target"),
                "--out",
                folder.resolve("out"),
                kind == StarterKit.PluginKind.OBSERVATION
                        ? List.of("--observations", "my-own", "--models", 217)
                        : kind == StarterKit.PluginKind.DYNAMICS
                                ? List.of("--models", "my-own")
                                : List.of("--models", kind.name().toLowerCase(Locale.ROOT) + "=my-own+same"));
        List<Map<String, String>> screened = Cli.rows(folder.resolve("out/screen.csv"));
        // A new shape is paired with each of the three bundled γ shapes, or of the five Δ shapes.
        assertEquals(
                kind == StarterKit.PluginKind.DELTA ? 3 : kind == StarterKit.PluginKind.GAMMA ? 5 : 1, screened.size());
        screened.forEach(row -> assertTrue(Double.isFinite(Cli.number(row, "marginal_aic"))));
        if (kind == StarterKit.PluginKind.DELTA) {
            Cli.run("plugins", "check", folder.resolve("target/without-libraries"))
                    .refused("needs the class org.apache.commons.numbers.complex.Complex", "Pack the library");
        }
    }

    /** The library is one that mindose itself does not have. */
    private static void useALibrary(Path folder) throws IOException {
        Path pom = folder.resolve("pom.xml");
        String dependency = "<dependency><groupId>org.apache.commons</groupId>"
                + "<artifactId>commons-numbers-complex</artifactId><version>1.3</version></dependency>";
        Files.writeString(pom, Cli.read(pom).replace("</dependencies>", dependency + "</dependencies>"));
        Path code = folder.resolve("src/main/java/plugin/MyOwnDeltaPlugin.java");
        Files.writeString(
                code,
                Cli.read(code)
                        .replace(
                                "Math.sqrt(dose)",
                                "org.apache.commons.numbers.complex.Complex.ofCartesian(dose, 0).sqrt().real()"));
    }

    @Test
    void aCopyOfDriftBuildsAsItIsAndLoadsBesideDrift(@TempDir Path folder) {
        Cli.ok("plugins", "new", "my-own", "--from", "drift", "--java", "--out", folder);
        Program.start(folder, Map.of("MAVEN_OPTS", "-XX:TieredStopAtLevel=1"), "mvn", "-B", "package")
                .finish()
                .succeeded();
        List<Dynamics> both = Plugins.load(
                        List.of(Cli.HOME.resolve("plugins/dynamics-drift.jar"), folder.resolve("target")),
                        Constants.PAPER)
                .dynamics();
        assertEquals(
                List.of("my-own", "drift"), both.stream().map(Dynamics::name).toList());
        assertEquals(both.get(1).parameters(Constants.PAPER), both.get(0).parameters(Constants.PAPER));
    }
}
