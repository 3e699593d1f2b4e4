package org.mindose.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mindose.Cli;

class StepsTest {
    private static final Path REFERENCE = Cli.HOME.resolve("reference");

    @TempDir
    Path folder;

    /** The expected values were computed with SciPy's matrix exponential. */
    @ParameterizedTest
    @ValueSource(strings = {"predictions.csv", "patients.csv"})
    void predictMatchesTheExactValues(String name) {
        Cli.ok(
                "predict",
                "--input",
                REFERENCE.resolve("exact/cohort.csv"),
                "--parameters",
                REFERENCE.resolve("exact/parameters.csv"),
                "--out",
                folder);
        var expected = Cli.rows(REFERENCE.resolve("exact/" + name));
        var found = Cli.rows(folder.resolve(name));
        assertEquals(expected.size(), found.size());
        for (int i = 0; i < expected.size(); i++) {
            Map<String, String> actual = found.get(i);
            expected.get(i).forEach((column, text) -> {
                if (!text.equals(actual.get(column))) {
                    assertEquals(
                            Double.parseDouble(text),
                            Cli.number(actual, column),
                            1e-8 * Math.abs(Double.parseDouble(text)),
                            actual + " " + column);
                }
            });
        }
    }

    @Test
    void theModelsAreThePapers() {
        assertEquals(
                Cli.read(REFERENCE.resolve("published-models.csv")),
                Cli.ok("models", "--models", "1-225").out());
    }

    @Test
    void batchesAndThreadsGiveTheSameScreen() {
        Cli.ok(
                "screen",
                "--input",
                Cli.EXAMPLE,
                "--models",
                "1,199-217",
                "--threads",
                1,
                "--out",
                folder.resolve("whole"));
        for (String models : List.of("205-217", "1,199-204")) {
            Cli.ok(
                    "screen",
                    "--input",
                    Cli.EXAMPLE,
                    "--models",
                    models,
                    "--threads",
                    3,
                    "--out",
                    folder.resolve("parts/" + models));
        }
        Cli.ok("shortlist", folder.resolve("parts"), "--input", Cli.EXAMPLE, "--out", folder.resolve("joined"));
        for (String name : List.of("screen.csv", "screen-patients.csv", "screen.json")) {
            assertEquals(Cli.read(folder.resolve("whole/" + name)), Cli.read(folder.resolve("joined/" + name)));
        }
    }

    @Test
    @Tag("slow")
    void thePapersMethodSaysWhenItHasNotConverged() throws IOException {
        Cli.analyse(Cli.EXAMPLE, folder, "1,199,200,208,217", 100, "--method", "paper");
        Cli.ok("report", "--input", Cli.EXAMPLE, "--out", folder);
        JsonNode summary =
                new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
        assertEquals("dic-variance", summary.at("/settings/criterion").asText());
        assertFalse(summary.get("converged").asBoolean());
        List<String> best = Cli.rows(folder.resolve("screen.csv")).stream()
                .sorted(Comparator.comparingDouble(row -> Cli.number(row, "aic")))
                .limit(3)
                .map(row -> row.get("model"))
                .toList();
        assertEquals(
                new HashSet<>(Cli.words("1", best)),
                Cli.rows(folder.resolve("ranking.csv")).stream()
                        .map(row -> row.get("model"))
                        .collect(Collectors.toSet()));
        Cli.rows(folder.resolve("doses.csv"))
                .forEach(row -> assertTrue(row.get("converged").equals("false")
                        && row.get("warning_codes").contains("not-converged")));
        Cli.run("dose", "--input", Cli.EXAMPLE, "--out", folder, "--max-dose", 200)
                .refused("ranking.json", "another --max-dose");
    }

    /** The data are from Fabre et al. (2022), and live outside the repository. */
    @Test
    @Tag("slow")
    void untreatedPeopleInformNoDose() {
        Path real = Cli.HOME.resolve("../shared/real/fabre-jak2.csv");
        assumeTrue(Files.exists(real), "the shared data are absent");
        Cli.analyse(real, folder, "1,199", 50);
        assertTrue(
                Cli.ok("report", "--input", real, "--out", folder).err().contains("No minimal dose can be estimated"));
        Cli.rows(folder.resolve("doses.csv"))
                .forEach(row -> assertTrue(row.get("warning_codes").startsWith("untreated")));
        assertEquals(
                51,
                Cli.rows(folder.resolve("figures/patient-vaf.csv")).stream()
                        .filter(row -> row.get("series").matches("VAF measured|under the limit"))
                        .count());
        assertFalse(Files.exists(folder.resolve("figures/doses.csv")));
    }

    @Test
    void usageErrorsHaveStatusTwoAndSpareTheInput() throws IOException {
        Cli.run("screen", "--input", Cli.EXAMPLE, "--out", folder, "--sigma").refused("--sigma-m");
        Cli.run("screen", "--input", Cli.EXAMPLE, "--out", folder, "--sigma-m", 0)
                .refused("sigma_m");
        Cli.run("fit", "--input", folder.resolve("none.csv"), "--model", 1, "--out", folder)
                .refused("does not exist");
        Cli.run("rank", "--out", folder).refused("screen.json");
        Cli.run("rank", "--out", "a\0b").refused("cannot be a file's name");
        Cli.run("plugins", "check", "a\0b").refused("cannot be a file's name");
        Cli.run("check", Files.copy(Cli.EXAMPLE, folder.resolve("cohort.csv")), "--out", folder)
                .refused("overwritten");
    }
}
