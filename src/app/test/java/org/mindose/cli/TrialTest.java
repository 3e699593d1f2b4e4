package org.mindose.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mindose.Cli;
import org.mindose.store.PopulationFile;

@Tag("slow")
class TrialTest {
    @TempDir
    Path folder;

    private Path arms(String rows) throws IOException {
        return Files.writeString(folder.resolve("arms.csv"), "plan,after,dose\n" + rows);
    }

    private Map<String, String> row(String table, String plan, int month, String outcome) {
        return Cli.rows(folder.resolve("out").resolve(table)).stream()
                .filter(row -> row.get("plan").equals(plan)
                        && row.get("month").equals(String.valueOf(month))
                        && row.get("outcome").equals(outcome))
                .findFirst()
                .orElseThrow();
    }

    private double medianVaf(String plan, int month) {
        return Cli.number(row("trial.csv", plan, month, "median_vaf"), "median");
    }

    /** The published medians are PVN1's (Blood 2008, 112:3065), and a test at 5% finds a difference that is not there in 2.5% of trials each way. */
    @Test
    void theReferencePopulationReproducesATrialAndTellsArmsApart() throws IOException {
        Cli.ok(
                "trial",
                "--arms",
                arms("on,0,90\ntwin,0,90\nstop,0,90\nstop,365,0\n<none>,0,0\nhigh,0,180\n"),
                "--baseline-vaf",
                0.45,
                "--months",
                36,
                "--size",
                50,
                "--out",
                folder.resolve("out"));

        assertEquals(0.45, medianVaf("on", 0), 1e-4);
        Map.of(12, 0.225, 18, 0.175, 24, 0.05, 36, 0.03).forEach((month, published) -> {
            Map<String, String> row = row("trial.csv", "on", month, "median_vaf");
            assertTrue(Cli.number(row, "lower") < published && published < Cli.number(row, "upper"), row.toString());
        });
        assertEquals(medianVaf("on", 11), medianVaf("stop", 11), 1e-9);
        assertTrue(medianVaf("on", 36) < medianVaf("stop", 36) && medianVaf("stop", 36) < medianVaf("<none>", 36));
        assertEquals(0.025, Cli.number(row("trial-differences.csv", "twin", 36, "p_halved"), "power"), 1e-9);
        assertTrue(Cli.number(row("trial-differences.csv", "<none>", 36, "p_halved"), "power") > 0.8);
        String report = Cli.read(folder.resolve("out/report.html"));
        assertTrue(report.matches("(?s).*their curves are extrapolations: [^,]{1,8}high[^,]{1,8}\\..*"));
        assertFalse(report.contains("<none>"));
    }

    @Test
    void aTrialGivesTheSameBytesOnAnyThreads() throws IOException {
        for (int threads : List.of(1, 3)) {
            Cli.ok(
                    "trial",
                    "--arms",
                    arms("on,0,45\n"),
                    "--months",
                    2,
                    "--threads",
                    threads,
                    "--out",
                    folder.resolve("on " + threads));
        }
        assertEquals(Cli.results(folder.resolve("on 1")), Cli.results(folder.resolve("on 3")));
    }

    @Test
    void badOptionsAreRefusedBeforeAnythingIsWritten() throws IOException {
        List<String> trial = Cli.words("trial", "--arms", arms("on,0,45\n"), "--out", folder.resolve("out"));
        Cli.run(trial, "--baseline-vaf", 45).refused("--baseline-vaf must lie between");
        Cli.run(trial, "--months", 100_000).refused("--months must lie between");
        Cli.run(trial, "--max-dose", 90).refused("Unknown option", "--max-dose");
        assertFalse(Files.exists(folder.resolve("out")));
    }

    @Test
    void onePatientIsAdvisedWithoutACohort() {
        Cli forecast =
                Cli.ok("forecast", "--input", Cli.HOME.resolve("data/tutorial/one-patient.csv"), "--out", folder);

        Map<String, String> doses = Cli.rows(folder.resolve("doses.csv")).get(0);
        assertTrue(doses.get("warning_codes").contains("reference-population"), forecast.err());
        assertEquals("true", doses.get("converged"));
        assertTrue(Cli.number(doses, "ess") >= 1000, doses.toString());
        // The VAF fell steadily under 90 µg/week, so that dose is very likely enough.
        assertTrue(Cli.number(doses, "p_enough") > 0.8, doses.toString());
    }

    /** The expected values are the means of the shipped draws, for each prior that the trials update. */
    @Test
    void aFitsPriorsAreCentredOnTheReferencePopulation() {
        Map<String, double[]> draws = PopulationFile.reference().models().get(0).draws();
        String priors = Cli.ok("priors", "--models", "drift").out();
        List<String> names = Pattern.compile("(?m)^drift\\.(\\w+)")
                .matcher(Cli.read(Cli.HOME.resolve("data/reference-start.txt")))
                .results()
                .map(found -> found.group(1))
                .toList();
        assertEquals(10, names.size());
        for (String name : names) {
            Matcher prior = Pattern.compile("drift\\." + name + " = normal\\((log\\()?([-\\d.]+)")
                    .matcher(priors);
            assertTrue(prior.find(), name);
            double centre = prior.group(1) == null
                    ? Double.parseDouble(prior.group(2))
                    : Math.log(Double.parseDouble(prior.group(2)));
            DoubleStream values = name.startsWith("ln_")
                    ? Arrays.stream(draws.get(name.substring(3))).map(Math::log)
                    : Arrays.stream(draws.get(name));
            assertEquals(values.average().orElseThrow(), centre, 0.03, name);
        }
    }

    @Test
    void theReferencePopulationIsRebuiltWithTheSameParameters() {
        Cli.ok("reference", "--draws", 100, "--out", folder);

        assertEquals(10, Cli.rows(folder.resolve("reference-checks.csv")).size());
        assertEquals(
                PopulationFile.reference().models().get(0).draws().keySet(),
                PopulationFile.read(folder.resolve(PopulationFile.REFERENCE))
                        .models()
                        .get(0)
                        .draws()
                        .keySet());
    }
}
