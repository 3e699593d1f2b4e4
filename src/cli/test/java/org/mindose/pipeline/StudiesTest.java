package org.mindose.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mindose.Cli;

/** A tiny form of each study. */
@Tag("pipeline")
class StudiesTest {
    private static final List<String> SHORT = Cli.words("--classic", "--draws", 50, "--max_sweeps", 50);
    private static final List<String> ONE_COHORT = Cli.words("--true_models", 217, "--replicates", 1, SHORT);
    private static final List<String> SMALL =
            Cli.words("--design", Cli.HOME.resolve("data/design-calibration.csv"), ONE_COHORT);

    @TempDir
    Path folder;

    private List<String> column(String study, List<String> parameters, String table, String column) {
        Pipeline pipeline = new Pipeline(folder);
        pipeline.run("--study", study, parameters).succeeded();
        assertTrue(Files.exists(pipeline.out("report.html")));
        return Cli.rows(pipeline.out(table)).stream()
                .map(row -> row.get(column))
                .distinct()
                .toList();
    }

    @Test
    void calibration() {
        assertTrue(column("calibration", Cli.words("--replicates", 2, SHORT), "calibration.csv", "variable")
                .containsAll(List.of("mean_k_m", "sd_delta_hom_steepness", "sigma_m", "eta_het.1", "min_dose.1")));
    }

    @Test
    @Tag("long")
    void selection() {
        assertEquals(
                List.of("1"),
                column(
                        "selection",
                        Cli.words(
                                "--models",
                                "217,general",
                                SMALL.stream()
                                        .filter(word -> !word.equals("--classic"))
                                        .toList()),
                        "cohorts.csv",
                        "rank_screen_marginal_aic"));
    }

    @Test
    @Tag("long")
    void identifiability() {
        assertEquals(
                1 + 30,
                column("identifiability", SHORT, "recoveries.csv", "patient").size());
    }

    @Test
    @Tag("long")
    void design() {
        assertEquals(
                List.of("constant-dose", "given", "half-the-visits", "no-day-0", "vaf-alone"),
                column("design", Cli.words("--models", 217, SMALL), "accuracy.csv", "design"));
    }

    @Test
    @Tag("long")
    void robustness() {
        assertEquals(
                List.of("all"),
                column(
                        "robustness",
                        Cli.words(
                                "--models",
                                217,
                                "--true_models",
                                "world-kink",
                                "--replicates",
                                1,
                                "--design",
                                Cli.HOME.resolve("data/design-calibration.csv"),
                                SHORT),
                        "robustness.csv",
                        "world"));
    }

    @Test
    @Tag("long")
    void plans() {
        assertEquals(List.of("50"), column("plans", Cli.words("--models", 217, SMALL), "plan-rates.csv", "patients"));
    }

    /** The new patients follow the design too, so every task must see the same doses, whatever their unit. */
    @Test
    @Tag("long")
    void forecastOnADesignInOtherUnits() throws IOException {
        String table =
                "id;day;dose;vaf_measured;colonies\nA;0;%s;1;50\nA;100;%s;1;50\nA;300;;1;50\nB;0;%s;1;50\nB;200;;1;50\n";
        Path micrograms = Files.writeString(folder.resolve("plain.csv"), table.formatted(90, 45, 135));
        Path milligrams = Files.writeString(folder.resolve("in mg.csv"), table.formatted("0,09", "0,045", "0,135"));
        List<String> common = Cli.words("--models", 217, ONE_COHORT);
        assertTrue(column("forecast", Cli.words("--design", micrograms, common), "accuracy.csv", "quantity")
                .containsAll(List.of("forecast_min_dose_0_visits", "forecast_vaf_2_visits")));
        Pipeline pipeline = new Pipeline(folder);
        assertEquals(
                Set.of("TABULATE"),
                pipeline.rerun("--study", "forecast", "--design", milligrams, "--dose_unit", "mg/week", common));
        assertTrue(Cli.read(pipeline.out("command.txt"))
                .startsWith("./nextflow run . --study forecast --dose_unit mg/week"));
    }
}
