package org.mindose.plugin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mindose.Cli;

/** One run of the bundled example's first patients, beside a model that does not predict platelets. */
@Tag("slow")
class OutcomesTest {
    private static final Path DATA = Cli.HOME.resolve("data/platelets");
    private static final List<Object> MODEL = List.of("--plugin-dir", DATA.resolve("platelet-trend.yaml"));

    @TempDir
    static Path folder;

    private static Path out;

    @BeforeAll
    static void run() throws IOException {
        out = folder.resolve("out");
        Path input = Files.write(
                folder.resolve("in.csv"),
                Files.readAllLines(DATA.resolve("cohort.csv")).subList(0, 1 + 6 * 37));
        Cli.ok(
                "run",
                "--input",
                input,
                "--models",
                "platelet-trend,217",
                "--observations",
                "vaf-logit",
                "--draws",
                100,
                "--max-sweeps",
                120,
                "--backtest",
                800,
                "--plan",
                Files.writeString(folder.resolve("plan.csv"), "plan,after,dose\nstop,0,0\nfull,0,180\n"),
                "--out",
                out,
                MODEL);
    }

    /** The truth is that of the simulation: the medians of the model's priors. */
    @Test
    void theOutcomeIsFitted() {
        Map<String, Double> truth = Map.of("sigma_platelets", 0.15, "excess", 3.0, "lowering", 200.0);
        List<Map<String, String>> rows = Cli.rows(out.resolve("fits/platelet-trend/summary.csv")).stream()
                .filter(row -> truth.containsKey(row.get("variable")))
                .toList();
        assertEquals(3, rows.size());
        for (Map<String, String> row : rows) {
            assertEquals(truth.get(row.get("variable")), Cli.number(row, "mean"), 4 * Cli.number(row, "sd"));
            assertTrue(Cli.number(row, "sd") < 0.6 * Cli.number(row, "mean"), row.toString());
        }
    }

    @Test
    void itsHiddenValuesLieInTheirBandsAndAreForecastBetterThanByTheLastValue() {
        List<Map<String, String>> rows = Cli.rows(out.resolve("backtest-outcomes.csv"));
        assertEquals(6 * 10, rows.size());
        assertTrue(rows.stream()
                        .filter(row -> Cli.number(row, "observed") > Cli.number(row, "lower")
                                && Cli.number(row, "observed") < Cli.number(row, "upper"))
                        .count()
                >= 51);
        ToDoubleFunction<String> error = column -> rows.stream()
                .mapToDouble(row -> Math.abs(Cli.number(row, column) - Cli.number(row, "observed")))
                .sum();
        assertTrue(error.applyAsDouble("median") < error.applyAsDouble("last_value"));
    }

    /** The full dose divides the count by 1 + 180/200 at once, and lowers the VAF too. */
    @Test
    void itIsForecastUnderEachPlan() {
        Map<String, Double> last = new HashMap<>();
        Cli.rows(out.resolve("outcome-projections.csv")).stream()
                .filter(row -> row.get("patient").equals("S01"))
                .forEach(row -> last.put(row.get("plan"), Cli.number(row, "median")));
        assertTrue(last.get("stop") > 1.9 * last.get("full"), last.toString());
    }

    @Test
    void aNewPatientIsForecastFromTheirPlatelets() throws IOException {
        Path patient = Files.writeString(
                folder.resolve("new.csv"),
                "patient,day,dose,vaf,platelets\nN,0,90,0.5,1500\nN,30,,,1000\nN,60,,,1050\nN,90,,,980\n");
        Cli.ok(
                "forecast",
                "--population",
                out.resolve("population.json"),
                "--input",
                patient,
                "--out",
                folder.resolve("new"),
                MODEL);
        Map<String, String> now = Cli.rows(folder.resolve("new/outcome-projections.csv")).stream()
                .filter(row -> Cli.number(row, "day") == 90)
                .findFirst()
                .orElseThrow();
        assertEquals(1000, Cli.number(now, "median"), 200);
    }

    /** The median of a log-normal distribution is the exponential of its mean, whose quantiles the fit's summary has. */
    @Test
    void theTableOfParametersIsOnTheNaturalScale() {
        Map<String, String> hold = row("parameters.csv", "parameter", "hold");
        assertEquals("µg/week", hold.get("unit"));
        assertEquals(
                Cli.number(row("fits/platelet-trend/summary.csv", "variable", "mean_ln_hold"), "q50"),
                Math.log(Cli.number(hold, "median")),
                1e-3);
        assertEquals(
                Cli.number(row("fits/platelet-trend/summary.csv", "variable", "sd_ln_hold"), "q97.5"),
                Cli.number(hold, "omega_upper"),
                1e-6);
    }

    private static Map<String, String> row(String file, String column, String value) {
        return Cli.rows(out.resolve(file)).stream()
                .filter(row -> row.get(column).equals(value))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void everyMeasurementHasOneResidualAndTheTrueModelPasses() {
        assertEquals(
                Map.of("vaf", 6 * 7L, "platelets", 6 * 37L),
                Cli.rows(out.resolve("residuals.csv")).stream()
                        .collect(Collectors.groupingBy(row -> row.get("outcome"), Collectors.counting())));
        assertEquals("true", row("model-checks.csv", "outcome", "platelets").get("passed"));
    }

    /** The expected difference is that of the two families in {@code held-out.csv}. */
    @Test
    void theModelsAreComparedOnTheHeldOutVafs() {
        double difference = Cli.rows(out.resolve("held-out.csv")).stream()
                .mapToDouble(row -> (row.get("family").equals("paper") ? 1 : -1) * Cli.number(row, "log_density"))
                .sum();
        assertEquals(
                difference,
                Cli.number(row("comparison.csv", "model", "217"), "difference")
                        - Cli.number(row("comparison.csv", "model", "platelet-trend"), "difference"),
                1e-6);

        assertEquals("platelet-trend", row("comparison.csv", "added", "true").get("model"));
    }

    /** By the model's formula, a VAF of a half on 100 µg/week gives 200 (1 + 3/2)/(1 + 100/200). */
    @Test
    void itIsPredictedFromGivenParametersAndTakesALimit() throws IOException {
        Path parameters = Files.writeString(
                folder.resolve("p.csv"),
                Stream.of(
                                "first,0",
                                "growth,0.001",
                                "hold,100",
                                "normal,200",
                                "excess,3",
                                "lowering,200",
                                "sigma_platelets,0.1")
                        .map(value -> "platelet-trend,A," + value + "\n")
                        .collect(Collectors.joining("", "model,patient,parameter,value\n", "")));
        Cli.ok(
                "predict",
                "--input",
                Files.writeString(
                        folder.resolve("a.csv"), "patient,day,dose,vaf,platelets\nA,0,100,,\nA,100,,,<333.3333333\n"),
                "--parameters",
                parameters,
                "--out",
                folder.resolve("a"),
                MODEL);
        assertEquals(
                1000.0 / 3,
                Cli.number(Cli.rows(folder.resolve("a/predictions.csv")).get(0), "platelets"),
                1e-6);
        assertEquals(
                Math.log(0.5),
                Cli.number(Cli.rows(folder.resolve("a/patients.csv")).get(0), "log_likelihood"),
                1e-6);
    }
}
