package org.mindose.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mindose.Cli;
import org.mindose.store.PopulationFile;

@Tag("slow")
class PriorsTest {
    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    /** Measurements on day 0 say nothing of Δ or γ, so the posterior of their distributions is their prior. */
    private Path baselines() throws IOException {
        return file("cohort.txt", "patient,day,dose,vaf,clones\nA,0,90,0.6,hom\nB,0,45,0.3,hom\n");
    }

    private Map<String, Map<String, String>> fit(String model, int draws, Object... options) throws IOException {
        Cli.ok(
                "fit",
                "--input",
                baselines(),
                "--model",
                model,
                "--draws",
                draws,
                "--max-sweeps",
                draws,
                "--out",
                folder.resolve("fits/" + model),
                List.of(options));
        return Cli.rows(folder.resolve("fits/" + model + "/summary.csv")).stream()
                .collect(Collectors.toMap(row -> row.get("variable"), row -> row));
    }

    /** The expected moments are those of the stated distribution. */
    private static void assertMoments(double mean, double sd, Map<String, String> row) {
        assertEquals(mean, Cli.number(row, "mean"), 4 * Cli.number(row, "mcse_mean"), row.toString());
        assertEquals(sd, Cli.number(row, "sd"), 0.15 * sd, row.toString());
    }

    @Test
    void aPaperModelTakesPriorsAndBoundsInTheParametersUnits() throws IOException {
        Map<String, Map<String, String>> found = fit("109", 500, "--priors", file("priors.txt", """
                constant.bounds_gamma_days = [100, 400]
                mean_gamma_hom_days ~ normal(250, 20)
                sd_gamma_days: uniform(10, 40)
                mean_delta_baseline = uniform(0.1, 0.16)
                sigma_m = uniform(0.3, 0.4)
                """));
        assertMoments(250, 20, found.get("mean_gamma_hom_days"));
        assertMoments(25, 30 / Math.sqrt(12), found.get("sd_gamma_hom_days"));
        assertMoments(0.13, 0.06 / Math.sqrt(12), found.get("mean_delta_hom_baseline"));
        assertEquals(0.35, Cli.number(found.get("sigma_m"), "mean"), 0.05);
    }

    @Test
    void theGeneralModelTakesThemToo() throws IOException {
        Map<String, Map<String, String>> found = fit("general", 400, "--priors", file("priors.txt", """
                general.mean_ln_delta_min_dose = normal(log(60), 0.2)
                ln_delta_power = uniform(log(1), log(2))
                """));
        assertMoments(Math.log(60), 0.2, found.get("mean_ln_delta_hom_min_dose"));
        assertMoments(
                1 / Math.log(2),
                Math.sqrt(1.5 / Math.log(2) - Math.pow(Math.log(2), -2)),
                found.get("delta_hom_power"));
    }

    @Test
    void thePrintedFileChangesNothing() throws IOException {
        String printed = Cli.ok("priors", "--out", folder.resolve("drawn")).out();
        assertTrue(printed.contains("\ngeneral.mean_ln_delta_min_dose = normal(log(30), 1)\n"), printed);
        assertTrue(Cli.read(folder.resolve("drawn/figures/prior-doses.csv")).contains("general,homozygous"));
        fit("1", 50);
        Map<String, String> before = Cli.results(folder.resolve("fits"));
        fit("1", 50, "--priors", folder.resolve("drawn/priors.txt"));
        assertEquals(before, Cli.results(folder.resolve("fits")));
    }

    @Test
    void theDrawingFollowsTheFile() throws IOException {
        String printed = Cli.ok("priors", "--models", "general", "--priors", file("priors.txt", """
                general.mean_ln_delta_min_dose = normal(log(60), 0.0001)
                sd_ln_delta_min_dose = half-normal(0.0001)
                ln_resistant_share = normal(log(0.00001), 0.0001)
                """))
                .out();
        assertTrue(printed.contains("= normal(log(60), 0.0001)") && printed.contains("60 µg/week (60 to 60)"), printed);
    }

    @Test
    void laterStepsNeedTheSameFileAndAForecastKeepsItsBounds() throws IOException {
        Path priors = file("priors.txt", "paper.bounds_k_m = [30, 40]");
        Cli.analyse(baselines(), folder, "1", 50, "--priors", priors);
        Cli.forgetOptions(folder);
        Cli.run("dose", "--input", baselines(), "--out", folder).refused("another --priors");
        PopulationFile population = PopulationFile.read(folder.resolve("population.json"));
        assertEquals(List.of("paper.bounds_k_m = [30, 40]"), population.priors());
        assertTrue(Arrays.stream(population.models().get(0).draws().get("mean_k_m"))
                .allMatch(mean -> mean >= 30));
        List<String> forecast = Cli.words(
                "forecast",
                "--population",
                folder.resolve("population.json"),
                "--input",
                file("new.csv", "patient,clones\nN,hom\n"),
                "--out",
                folder.resolve("forecast"));
        Cli.ok(forecast);
        Cli.run(forecast, "--priors", priors).refused("Unknown option", "--priors");
        Cli.run(
                        "models",
                        "--models",
                        1,
                        "--method",
                        "paper",
                        "--priors",
                        file("population.txt", "mean_k_m = normal(5, 1)"))
                .refused("the paper's method");
    }

    @Test
    void aDoseThatTheDataDoNotNarrowIsMarked() throws IOException {
        Path cohort = file("mixed.csv", Cli.read(Cli.EXAMPLE) + "Z,0,90,0.6,,,\n");
        Cli.analyse(
                cohort,
                folder,
                "217",
                200,
                "--priors",
                file("priors.txt", "sd_delta_baseline = uniform(0.4, 0.5)\nsd_delta_steepness = uniform(8, 10)"));
        assertEquals(
                List.of("Z"),
                Cli.rows(folder.resolve("doses.csv")).stream()
                        .filter(row -> row.get("warning_codes").contains("prior-driven"))
                        .map(row -> row.get("patient"))
                        .filter(id -> id.equals("Z") || id.equals("S03"))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "mean_km = normal(5, 1)|'mean_k_m'",
                "bounds_k_m = [20, 1]|reversed",
                "mean_k_m = uniform(9, 2)|reversed",
                "sd_k_m = half-normal(-1)|scale",
                "sd_k_m = gamma(1, 2)|is not a prior",
                "sd_k_m = half-normal(0,5)|is not a prior",
                "sd_k_m = half-normal(x)|not a finite number",
                "bounds_k_m = 5|not a range",
                "bounds_delta_min_dose = [0, 100]|above 0",
                "constant.bounds_delta_level = [-2, 2]|from -1 to 1",
                "mean_ln_delta_min_dose = normal(30, 10)|logarithm",
                "bounds_delta_min_dose = [5000, 9000]|outside its bounds",
                "vaf_power = uniform(2, 3)|outside its bounds",
                "sigma_m = half-normal(1)|line 2 too",
                "my priors|NAME = VALUE"
            })
    void aBadFileGetsOneMessageWithItsLine(String line, String cause) throws IOException {
        Cli run = Cli.run(
                "models", "--priors", file("bad.txt", "# mine\r\nsigma_m = half-normal(0.2)\r\n" + line + "\r\n"));
        run.refused("bad.txt, line 3: ", cause);
        assertEquals(1, run.err().lines().count(), run.err());
    }
}
