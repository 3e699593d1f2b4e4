package org.mindose.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mindose.Cli;

/** Advises synthetic patients from the command line. What their rows allow, in {@code advice/allowed.csv}, is model-labelled. */
@Tag("slow")
class AdviceTest {
    private static final Path PATIENTS = Cli.RESOURCES.resolve("advice/patients.csv");

    private static final String TABLE = """
            patient,date,drug,dose,interval,vaf,note
            Ann,2020-01-01,Besremi,200,14,0.5,born 1951-02-03
            Ann,2021-01-01,,,,0.2,
            Ann,2022-01-01,,,,0.12,
            Ann,2022-03-01,,100,14,,
            Bob,2020-01-01,Pegasys,90,7,0.4,myelofibrosis
            """;

    @TempDir
    static Path run;

    @TempDir
    Path folder;

    @BeforeAll
    static void fit() {
        Cli.ok(
                "run",
                "--input",
                Cli.HOME.resolve("data/tutorial/clinic.csv"),
                "--models",
                217,
                "--observations",
                "vaf-gaussian,colonies-multinomial",
                "--out",
                run);
    }

    private Cli forecast(String table, Object... options) throws IOException {
        return Cli.run(
                "forecast",
                "--population",
                run.resolve("population.json"),
                "--input",
                Files.writeString(folder.resolve("new.csv"), table),
                "--out",
                folder.resolve("out"),
                Cli.words(options));
    }

    private Map<String, String> advice(String patient) {
        return Cli.rows(folder.resolve("out/advice.csv")).stream()
                .filter(row -> row.get("patient").equals(patient))
                .findFirst()
                .orElseThrow();
    }

    private static List<Path> holding(Path root, String text) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.filter(
                            file -> Files.isRegularFile(file) && Cli.read(file).contains(text))
                    .toList();
        }
    }

    @Test
    void eachPatientGetsAnActionThatTheirRowsAllow() throws IOException {
        String printed = forecast(Cli.read(PATIENTS)).succeeded().err();
        for (Map<String, String> allowed : Cli.rows(PATIENTS.resolveSibling("allowed.csv"))) {
            Map<String, String> row = advice(allowed.get("patient"));
            assertTrue(List.of(allowed.get("actions").split(" ", -1)).contains(row.get("action")), row.toString());
            assertEquals(allowed.get("present"), row.get("present_dose"));
            assertTrue(
                    printed.lines()
                            .anyMatch(line ->
                                    line.startsWith(row.get("patient") + ": ") && line.contains(row.get("reason"))),
                    printed);
        }
    }

    @Test
    void aRunAdvisesAsItsStepDoesAndAQuestionChangesNoAdvice() {
        Cli.ok(
                "advise",
                "--input",
                run.resolve("cohort.csv"),
                "--observations",
                "vaf-gaussian,colonies-multinomial",
                "--from",
                run,
                "--relapse-rise",
                0.0500001,
                "--out",
                folder);
        assertEquals(Cli.read(run.resolve("advice.csv")), Cli.read(folder.resolve("advice.csv")));
        List<Map<String, String>> stay = Cli.rows(folder.resolve("plans.csv"));
        List<Map<String, String>> doses = Cli.rows(run.resolve("doses.csv"));
        List<Map<String, String>> advice = Cli.rows(run.resolve("advice.csv"));
        assertEquals(10, advice.size());
        for (int i = 0; i < advice.size(); i++) {
            assertEquals(stay.get(i).get("p_goal"), advice.get(i).get("p_goal_stay"));
            assertEquals(1, Cli.number(stay.get(i), "p_growing") + Cli.number(doses.get(i), "p_enough"), 1e-9);
        }
    }

    /** 1 April 2022 is day 821, and Ann's second dose began on day 790. */
    @Test
    void thePresentDoseIsThatOfTheLastVisitOrOfTheDayAskedFor() throws IOException {
        String ann = TABLE.substring(0, TABLE.indexOf("Bob"));
        forecast(ann).succeeded();
        assertEquals(
                List.of("731", "200", "change-prescribed"),
                Stream.of("day", "injection", "reason_code")
                        .map(advice("Ann")::get)
                        .toList());
        forecast(ann, "--as-of", "2022-04-01").succeeded();
        assertEquals(
                List.of("821", "100", "change-unmeasured", "874"),
                Stream.of("day", "injection", "reason_code", "next_sample_day")
                        .map(advice("Ann")::get)
                        .toList());
        forecast(ann, "--as-of", "2021-06-01").refused("'Ann'", "last seen on day 731");
        forecast(ann, "--as-of", "soon").refused("neither a day nor a date");
        forecast("patient,day,dose,vaf\nN,0,90,0.4\n", "--as-of", "2022-04-01").refused("the table has none");
    }

    @Test
    void noResultHoldsAnUnreadCellOrAnEarlierForecastsPatient() throws IOException {
        forecast(TABLE, "--optimise").succeeded();
        Path out = folder.resolve("out");
        assertTrue(Cli.read(out.resolve("summary.json")).contains("'note'"));
        assertEquals(List.of(), holding(out, "myelofibrosis"));
        forecast("patient,day,dose,vaf\nN,0,90,0.4\n").succeeded();
        assertEquals(List.of(), holding(out, "Bob,"));
    }

    @Test
    void aRunKeepsNothingOfUnreadCellsOrOfAPatientWhoHasLeftTheTable() throws IOException {
        String table = Cli.read(Cli.EXAMPLE)
                .replace("S03", "Leaver")
                .replaceAll("(?m)$", ",myelofibrosis")
                .replaceFirst("myelofibrosis", "note");
        List<String> options = Cli.words(
                "--draws",
                50,
                "--max-sweeps",
                50,
                "--observations",
                "vaf-gaussian,colonies-multinomial",
                "--out",
                folder.resolve("out"));
        Path input = Files.writeString(folder.resolve("cohort.csv"), table.substring(0, table.lastIndexOf('\n')));
        Cli.ok("run", "--input", input, "--models", 199, "--backtest", 500, options);
        assertEquals(List.of(), holding(folder.resolve("out"), "myelofibrosis"));
        Files.writeString(input, Cli.read(input).replaceAll("Leaver.*\n", ""));
        Cli.ok("run", "--input", input, "--models", 217, options);
        assertEquals(List.of(), holding(folder.resolve("out"), "Leaver"));
    }

    @Test
    void aForecastNamesItsPopulationRefusesAnotherGeneAndWithholdsAnUnknownDrug() throws IOException {
        forecast(TABLE, "--gene", "CALR").refused("a cohort with JAK2", "as having CALR");
        forecast(TABLE, "--plan", Files.writeString(folder.resolve("plan.csv"), "plan,after,ruxolitinib\nadd,100,20\n"))
                .succeeded();
        Map<String, String> plan = Cli.rows(folder.resolve("out/plans.csv")).get(1);
        assertEquals(
                List.of("add", "", ""),
                Stream.of("plan", "p_goal", "vaf_median").map(plan::get).toList());
        assertTrue(plan.get("warnings").contains("plan-outside-doses"));
        assertTrue(Cli.read(folder.resolve("out/report.html"))
                .contains("The population comes from 10 synthetic patients with JAK2"));
    }
}
