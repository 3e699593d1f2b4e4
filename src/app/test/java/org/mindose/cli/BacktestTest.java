package org.mindose.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mindose.Cli;
import org.mindose.store.SummaryFile;

@Tag("slow")
class BacktestTest {
    private static final List<String> SHORT = Cli.words("--models", "199,general", "--draws", 50, "--max-sweeps", 50);
    /** Patient F is first measured after the cut, and E's colonies show only one clone before it. */
    private static final String TABLE = """
            patient,day,dose,vaf,wt,het,hom
            A,0,90,0.5,,,
            A,150,,0.4,,,
            A,300,45,0.2,,,
            A,500,,@,,,
            B,0,45,0.31,,,
            B,280,,0.27,,,
            B,450,0,,,,
            B,800,,@,,,
            C,0,135,0.62,,,
            C,200,,<0.02,,,
            C,700,,@,,,
            D,0,90,0.12,,,
            D,400,,@,,,
            E,0,90,0.2,80,20,0
            E,250,,0.15,,,
            E,600,,@,85,10,#
            F,0,90,,,,
            F,420,,@,,,
            """;

    @TempDir
    static Path first;

    @TempDir
    Path folder;

    private static Path table(Path in, String vaf, String hom) throws IOException {
        return Files.writeString(
                in.resolve("table.csv"), TABLE.replace("@", vaf).replace("#", hom));
    }

    @BeforeAll
    static void backtest() throws IOException {
        Cli.ok("backtest", "--input", table(first, "0.1", "0"), "--cuts", 300, SHORT, "--out", first.resolve("out"));
    }

    private static List<Map<String, String>> forecasts(Path out) {
        List<Map<String, String>> rows = Cli.rows(out.resolve("backtest.csv"));
        rows.forEach(row -> row.keySet().removeAll(List.of("vaf", "below_limit")));
        return rows;
    }

    /** The other values would change the resolution, the noise, the floor of the rules, and E's clones. */
    @ParameterizedTest
    @CsvSource({"0.00003,5", "<0.9,0"})
    void noForecastReadsAHiddenValue(String vaf, String hom) throws IOException {
        Cli.ok("backtest", "--input", table(folder, vaf, hom), "--cuts", 300, SHORT, "--out", folder.resolve("out"));
        assertEquals(forecasts(first.resolve("out")), forecasts(folder.resolve("out")));
        assertNotEquals(Cli.read(first.resolve("out/backtest.csv")), Cli.read(folder.resolve("out/backtest.csv")));
    }

    /** A's least-squares line is worked by hand: it passes through the mean logit on day 150, and its slope is ln(1/4)/300. */
    @Test
    void everyHiddenVisitHasABandAndThePlainRules() {
        Map<String, Map<String, String>> rows = Cli.rows(first.resolve("out/backtest.csv")).stream()
                .collect(Collectors.toMap(row -> row.get("patient"), row -> row));
        assertEquals(Set.of("A", "B", "C", "D", "E", "F"), rows.keySet());
        rows.values()
                .forEach(row -> assertTrue(Cli.number(row, "lower") <= Cli.number(row, "median")
                        && Cli.number(row, "median") < Cli.number(row, "upper")));
        double logit = Math.log(1.0 / 6) / 3 + 350 * Math.log(0.25) / 300;
        assertEquals(1 / (1 + Math.exp(-logit)), Cli.number(rows.get("A"), "trend"), 1e-9);
        assertEquals(
                List.of("0.2", "0.01", "0.12", ""),
                Stream.of("A", "C", "D", "F")
                        .map(id -> rows.get(id).get("last_value"))
                        .toList());
        assertEquals("0.12", rows.get("D").get("trend"));
    }

    @Test
    void aRunCarriesItsBacktestIntoAForecastAndKeepsItsFitsForPlans() throws IOException {
        Path out = folder.resolve("out");
        List<String> run = Cli.words("run", "--input", first.resolve("table.csv"), SHORT, "--out", out);
        Cli.ok(run);
        assertTrue(Cli.read(out.resolve("report.html")).contains("Forecasts not checked"));
        Path plan = Files.writeString(folder.resolve("plan.csv"), "plan,after,dose\nstop,0,0\n");
        String said =
                Cli.ok(run, "--backtest", 300, "--plan", plan, "--optimise").err();
        assertTrue(said.contains("Kept from an earlier run: fit-general"), said);
        assertEquals(Cli.read(first.resolve("out/backtest.csv")), Cli.read(out.resolve("backtest.csv")));
        assertEquals(
                List.of("A", "B", "C", "D", "E", "F"),
                Cli.rows(out.resolve("plans.csv")).stream()
                        .filter(row -> row.get("plan").equals("stop"))
                        .map(row -> row.get("patient"))
                        .toList());
        assertTrue(Files.exists(out.resolve("best-plans.csv")));
        String verdict =
                SummaryFile.read(first.resolve("out/summary.json")).answer().get(0);
        Cli.ok(
                "forecast",
                "--population",
                out.resolve("population.json"),
                "--input",
                Files.writeString(folder.resolve("new.csv"), "patient\nN\n"),
                "--out",
                folder.resolve("new"));
        for (Path report : List.of(out, folder.resolve("new"))) {
            assertTrue(
                    Cli.read(report.resolve("report.html"))
                            .replace("&#39;", "'")
                            .contains(verdict),
                    verdict);
        }
        Cli.run("backtest", "--input", first.resolve("table.csv"), "--out", out).refused("run --backtest");
    }

    /** Of the 16 VAFs in order of day, the 8th is on day 250 and the 12th on day 420. */
    @Test
    void theDataChooseCutsAndUselessOnesAreRefused() throws IOException {
        Path table = first.resolve("table.csv");
        Cli.ok("check", table, "--out", folder, "--backtest");
        assertEquals(
                Set.of("cut-250", "cut-420"),
                Set.of(folder.resolve("backtest").toFile().list()));
        Map.of("800", "hides no VAF", "3 years", "are not days", "1,2,3,4,5,6,7,8,9,10,11", "limit of 10")
                .forEach((cuts, message) -> Cli.run(
                                "backtest", "--input", table, "--cuts", cuts, "--out", folder.resolve("out"))
                        .refused(message));
        Cli.run(
                        "check",
                        Files.writeString(
                                folder.resolve("counts.csv"),
                                "patient,day,dose,wt,het,hom\nA,0,90,5,5,0\nA,90,,6,4,0\n"),
                        "--backtest")
                .refused("the table has none");
    }
}
