package org.mindose.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mindose.Cli;
import org.mindose.notice.Numbers;
import org.mindose.store.SummaryFile;

/** Forecasts from a released population, whose figures need a caution. */
@Tag("slow")
class ForecastWarningsTest {
    @TempDir
    Path folder;

    /** That release's fits in the fixture have 50 draws a chain. */
    @Test
    void aFigureThatRestsOnABriefFitIsMarked() throws IOException {
        Cli.ok(
                "forecast",
                "--population",
                Cli.RESOURCES.resolve("released/fb4f9b4/run/population.json"),
                "--input",
                Files.writeString(folder.resolve("new.csv"), "patient,day,dose,vaf\nN,0,90,0.4\n"),
                "--out",
                folder);
        Map<String, String> row = Cli.rows(folder.resolve("plans.csv")).get(0);
        assertTrue(
                row.get("warnings").contains("not-converged")
                        && row.get("converged").equals("false"),
                row.toString());
        assertFalse(SummaryFile.read(folder.resolve("summary.json")).converged());
    }

    /** The first patient is stable and the second responds, both with far less noise than the reference population expects. */
    @Test
    void preciseMeasurementsDoNotMakeAPatientAnOutlier() throws IOException {
        String table = """
                patient,day,dose,vaf
                A,0,45,0.407
                A,126,,0.412
                A,238,,0.408
                A,546,22.5,0.427
                A,728,45,0.448
                A,1092,90,0.471
                A,1456,,0.4
                B,0,45,0.848
                B,126,,0.814
                B,238,,0.765
                B,364,,0.71
                B,546,90,0.634
                B,728,,0.552
                """;
        Cli.ok("forecast", "--input", Files.writeString(folder.resolve("new.csv"), table), "--out", folder);
        assertEquals(
                List.of(false, false),
                Cli.rows(folder.resolve("doses.csv")).stream()
                        .map(row -> row.get("warning_codes").contains("outside-population"))
                        .toList());
    }

    /** The VAF falls for three years and then climbs for two on the same dose, which only an escaping clone explains. */
    private Path rebound() throws IOException {
        StringBuilder table = new StringBuilder("patient,day,dose,vaf\n");
        for (int visit = 0; visit <= 26; visit++) {
            double logit = 0.4 - 0.36 * Math.min(visit, 13) + 0.45 * Math.max(0, visit - 17);
            table.append("N," + 90 * visit + ",135," + Numbers.format(1 / (1 + Math.exp(-logit)), 3) + "\n");
        }
        return Files.writeString(folder.resolve("rebound.csv"), table);
    }

    @Test
    void aReboundIsOutsideTheReferencePopulation() throws IOException {
        Cli.ok("forecast", "--input", rebound(), "--out", folder);
        assertTrue(Cli.rows(folder.resolve("doses.csv"))
                .get(0)
                .get("warning_codes")
                .contains("outside-population"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aReboundIsFoundAndNotTakenForOutliers(int seed) throws IOException {
        Cli.ok(
                "forecast",
                "--population",
                Cli.RESOURCES.resolve("released/fb4f9b4/run/population.json"),
                "--input",
                rebound(),
                "--seed",
                seed,
                "--out",
                folder);
        Map<String, String> stay = Cli.rows(folder.resolve("plans.csv")).get(0);
        assertTrue(Cli.number(stay, "p_growing") > 0.95, stay.toString());
    }
}
