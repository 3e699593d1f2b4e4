package org.mindose.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mindose.Cli;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Seeds;
import org.mindose.store.SummaryFile;

/** The default analysis from end to end, with every bundled model, on a synthetic cohort of responders whose VAF alone was measured. */
@Tag("slow")
class DefaultAnalysisTest {
    @TempDir
    static Path folder;

    private static Path run;
    private static Cli said;

    /** A typical patient's log odds fall by 0.8 a year under 90 µg/week and half as fast under 45, and rise by 0.3 a year without treatment. */
    @BeforeAll
    static void analyse() throws IOException {
        RandomGenerator random = Seeds.stream(1);
        StringBuilder table = new StringBuilder("patient,day,dose,vaf\n");
        for (int patient = 1; patient <= 6; patient++) {
            double logOdds = random.nextDouble(-0.5, 1);
            double pace = Math.exp(random.nextGaussian(0, 0.4));
            for (int visit = 0; visit < 6; visit++) {
                int dose = visit < 3 ? 90 : patient % 2 == 0 ? 0 : 45;
                double vaf = 1 / (1 + Math.exp(-random.nextGaussian(logOdds, 0.1)));
                table.append("P" + patient + "," + 180 * visit + "," + dose + "," + Numbers.format(vaf, 3) + "\n");
                logOdds += pace * (dose > 0 ? -0.4 * dose / 90 : 0.15);
            }
        }
        run = folder.resolve("run");
        said = Cli.ok("run", "--input", Files.writeString(folder.resolve("table.csv"), table), "--out", run);
    }

    @Test
    void everyAnswerConvergesOnADoseBetweenTheOneThatFailsAndTheOneThatWorks() {
        assertTrue(SummaryFile.read(run.resolve(SummaryFile.NAME)).converged());
        assertFalse(said.out().contains("did not converge"), said.out());
        assertEquals(227, Cli.rows(run.resolve("screen.csv")).size());
        for (Map<String, String> row : Cli.rows(run.resolve("doses.csv"))) {
            double median = Cli.number(row, "averaged_median");
            assertTrue(median > 0 && median < 90, row.toString());
            assertTrue(Cli.number(row, "p_enough") > 0.5 == row.get("patient").matches("P[135]"), row.toString());
        }
    }

    @Test
    void theAnswerComesFirstAndNoMechanismIsReported() {
        String doses = Cli.read(run.resolve("doses.csv"));

        assertTrue(
                doses.startsWith(
                        "patient,averaged_mean,averaged_median,averaged_lower,averaged_upper,averaged_p_unreachable,selected_mean,"),
                doses);
        assertEquals(
                Set.of(""),
                Cli.rows(doses, ',').stream()
                        .map(row -> row.get("selected_median"))
                        .collect(Collectors.toSet()));
        String report = Cli.read(run.resolve("report.html"));
        assertTrue(report.contains("do not identify a mechanism") && !report.contains("Weight of each shape"));
    }

    @Test
    void theRankingShowsTheScoresBehindItsWeightsAndItsSelection() {
        List<Map<String, String>> rows = Cli.rows(run.resolve("ranking.csv"));
        Map<String, Double> scores = Cli.rows(run.resolve("held-out.csv")).stream()
                .collect(Collectors.groupingBy(
                        row -> row.get("family"), Collectors.summingDouble(row -> Cli.number(row, "log_density"))));

        assertEquals(Set.of("paper", "general", "drift"), scores.keySet());
        assertEquals(
                1, rows.stream().mapToDouble(row -> Cli.number(row, "weight")).sum(), 1e-9);
        for (Map<String, String> row : rows) {
            assertEquals(scores.get(row.get("family")), Cli.number(row, "elpd_held_out"), 1e-8);
            assertTrue(Cli.number(row, "elpd_held_out_diff_se") >= 0, row.toString());
            assertFalse(
                    Cli.number(row, "log_marginal_likelihood") > Cli.number(rows.get(0), "log_marginal_likelihood"),
                    row.toString());
        }
    }

    @Test
    void aPatientWhoseVafRisesOnTheHighestDoseOverrulesTheCohort() throws IOException {
        Path rising = Files.writeString(
                folder.resolve("rising.csv"), "patient,day,dose,vaf\nR,0,180,0.30\nR,180,,0.36\nR,365,,0.42\n");

        Cli.ok(
                "forecast",
                "--population",
                run.resolve("population.json"),
                "--input",
                rising,
                "--out",
                folder.resolve("new"));

        assertTrue(Cli.number(Cli.rows(folder.resolve("new/doses.csv")).get(0), "averaged_upper") > 180);
    }
}
