package org.mindose.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mindose.Cli;

/** A tiny form of each study. Two go through Nextflow, and the others run the same steps in this JVM. */
class StudiesTest {
    private static final Path SMALL = Cli.HOME.resolve("data/design-calibration.csv");
    private static final List<String> SHORT = Cli.words(Cli.plainNoise(), "--draws", 50, "--max-sweeps", 50);

    @TempDir
    Path folder;

    private static List<String> column(Path table, String column) {
        return Cli.rows(table).stream().map(row -> row.get(column)).distinct().toList();
    }

    /** Simulates a cohort, analyses it, and scores it under a name. */
    private void score(String name, List<String> simulation, String models, Object... scoring) {
        Path run = folder.resolve(name);
        Cli.ok("simulate", simulation, "--out", run);
        Cli.ok("screen", "--models", models, Cli.plainNoise(), "--out", run);
        Cli.ok("fits", SHORT, "--out", run);
        Cli.ok("rank", "--out", run);
        Cli.ok(
                "study",
                "score",
                simulation,
                Cli.plainNoise(),
                "--name",
                name,
                Cli.words(scoring),
                "--from",
                run,
                "--out",
                folder.resolve("scores/" + name));
    }

    private Path tabulated(String study, String table) {
        Cli.ok("study", "tabulate", "--study", study, "--out", folder);
        assertTrue(Files.exists(folder.resolve("report.html")));
        return folder.resolve(table);
    }

    @Test
    @Tag("pipeline")
    void calibration() {
        Pipeline pipeline = new Pipeline(folder);
        pipeline.run("--study", "calibration", "--replicates", 2, SHORT).succeeded();
        assertTrue(column(pipeline.out("calibration.csv"), "variable")
                .containsAll(List.of("mean_k_m", "sd_delta_hom_steepness", "sigma_m", "eta_het.1", "min_dose.1")));
    }

    /** The expected rank is the true model's place among the marginal AICs of screen.csv, where both rivals are screened. */
    @Test
    @Tag("slow")
    void selection() {
        score("given", Cli.words("--model", 1, "--design", SMALL), "1,199,217");
        List<String> order = Cli.rows(folder.resolve("given/screen.csv")).stream()
                .sorted(Comparator.comparingDouble(row -> Cli.number(row, "marginal_aic")))
                .map(row -> row.get("model"))
                .toList();
        assertEquals(3, order.size());
        assertEquals(
                Cli.words(1 + order.indexOf("1")),
                column(tabulated("selection", "cohorts.csv"), "rank_screen_marginal_aic"));
    }

    @Test
    @Tag("slow")
    void identifiability() {
        score(
                "all",
                Cli.words(
                        "--model",
                        1,
                        "--variant",
                        "identifiability",
                        "--laws",
                        Cli.HOME.resolve("data/laws-identifiability.csv")),
                "1");
        assertEquals(
                1 + 30,
                column(tabulated("identifiability", "recoveries.csv"), "patient")
                        .size());
    }

    @Test
    @Tag("slow")
    void design() {
        List<String> variants = List.of("constant-dose", "given", "half-the-visits", "no-day-0", "vaf-alone");
        variants.forEach(variant -> score(variant, Cli.words("--design", SMALL, "--variant", variant), "217"));
        assertEquals(variants, column(tabulated("design", "accuracy.csv"), "design"));
    }

    @Test
    @Tag("slow")
    void plans() {
        score("given", Cli.words("--design", SMALL), "217", "--plans");
        assertEquals(List.of("50"), column(tabulated("plans", "plan-rates.csv"), "patients"));
    }

    /** The new patients follow the design too, so every task must see the same doses, whatever their unit. */
    @Test
    @Tag("pipeline")
    void forecastOnADesignInOtherUnits() throws IOException {
        String table =
                "id;day;dose;vaf_measured;colonies\nA;0;%s;1;50\nA;100;%s;1;50\nA;300;;1;50\nB;0;%s;1;50\nB;200;;1;50\n";
        Path micrograms = Files.writeString(folder.resolve("plain.csv"), table.formatted(90, 45, 135));
        Path milligrams = Files.writeString(folder.resolve("in mg.csv"), table.formatted("0,09", "0,045", "0,135"));
        List<String> common =
                Cli.words("--study", "forecast", "--models", 217, "--true_models", 217, "--replicates", 1, SHORT);
        Pipeline pipeline = new Pipeline(folder);
        pipeline.run("--design", micrograms, common).succeeded();
        assertTrue(column(pipeline.out("accuracy.csv"), "quantity")
                .containsAll(List.of("forecast_min_dose_0_visits", "forecast_vaf_2_visits")));
        assertEquals(Set.of("TABULATE"), pipeline.rerun("--design", milligrams, "--dose_unit", "mg/week", common));
        assertTrue(Cli.read(pipeline.out("command.txt"))
                .matches("(?s)./nextflow run . --study forecast .*--dose_unit mg/week.*"));
    }
}
