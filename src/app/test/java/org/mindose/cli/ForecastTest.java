package org.mindose.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mindose.Cli;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.numerics.SampleStatistics;
import org.mindose.store.PopulationFile;
import org.mindose.store.SummaryFile;

@Tag("slow")
class ForecastTest {
    @TempDir
    static Path run;

    @TempDir
    Path folder;

    @BeforeAll
    static void fit() {
        Cli.analyse(Cli.EXAMPLE, run, "199,217", 500);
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

    @Test
    void withoutVisitsItIsTheStartingDose() throws IOException {
        forecast("patient,clones\nboth,both\nhet,het\nhom,hom\n").succeeded();
        Map<String, Map<String, String>> forecast = Cli.rows(folder.resolve("out/remission.csv")).stream()
                .collect(Collectors.toMap(row -> row.get("patient") + row.get("dose"), row -> row));
        var expected = Cli.rows(run.resolve("starting-dose.csv"));
        assertEquals(3 * 181, expected.size());
        for (Map<String, String> row : expected) {
            for (String column : List.of("p_remission", "averaged_p_remission")) {
                // Each curve has 20,000 patients, and the forecast half of the 2,000 populations: an error of about
                // 0.008 at
                // most.
                assertEquals(
                        Cli.number(row, column),
                        Cli.number(forecast.get(row.get("clones") + row.get("dose")), column),
                        0.025);
            }
        }
    }

    @Test
    void thePopulationHoldsNoPatientsData() {
        assertFalse(Pattern.compile("S\\d\\d|eta_h|\\.\\d+\"\\s*:")
                .matcher(Cli.read(run.resolve("population.json")))
                .find());
    }

    @Test
    void stoppingRelapses() throws IOException {
        Path plan = Files.writeString(folder.resolve("plan.csv"), "plan;after;dose\nreduce;0;45\nstop;0;0\n");
        forecast(
                        "patient,day,dose,vaf,wt,het,hom\nN,0,90,0.8,90,40,70\nN,200,,0.8,120,45,35\n",
                        "--plan",
                        plan,
                        "--target-vaf",
                        0.3)
                .succeeded();
        Map<String, Map<String, String>> plans = Cli.rows(folder.resolve("out/plans.csv")).stream()
                .collect(Collectors.toMap(row -> row.get("plan"), row -> row));
        ToDoubleBiFunction<String, String> value = (name, column) -> Cli.number(plans.get(name), column);
        assertTrue(value.applyAsDouble("stay", "vaf_median") < value.applyAsDouble("reduce", "vaf_median")
                && value.applyAsDouble("reduce", "vaf_median") < value.applyAsDouble("stop", "vaf_median"));
        assertTrue(
                value.applyAsDouble("stay", "p_below_target") > 0.5
                        && value.applyAsDouble("stop", "p_relapse") > 0.5
                        && value.applyAsDouble("stay", "p_relapse") < 0.1,
                plans.toString());
        assertEquals("false", plans.get("stop").get("outside_cohort_doses"), "one patient of the cohort stopped");
        assertFalse(plans.get("stay").get("warnings").contains("outside-population"));
    }

    @Test
    void thePassingRiseAtTheStartIsNoRelapseButOneDuringAPauseIs() throws IOException {
        Path plan = Files.writeString(folder.resolve("plan.csv"), "plan,after,dose\npause,200,0\npause,1500,135\n");
        forecast("patient,day,dose,vaf,wt,het,hom\nN,0,135,0.6,160,20,20\n", "--plan", plan, "--target-day", 3000)
                .succeeded();
        double peak = Cli.rows(folder.resolve("out/projections.csv")).stream()
                .filter(row -> row.get("plan").equals("stay"))
                .mapToDouble(row -> Cli.number(row, "vaf_median"))
                .max()
                .orElseThrow();
        assertTrue(peak > 0.7, "the VAF first rises, to " + peak);
        List<Map<String, String>> plans = Cli.rows(folder.resolve("out/plans.csv"));
        assertTrue(
                Cli.number(plans.get(0), "p_relapse") < 0.1 && Cli.number(plans.get(1), "p_relapse") > 0.5,
                plans.toString());
    }

    @Test
    void theEarlyRiseIsNoRelapseWhenTheDoseIsLoweredInIt() throws IOException {
        Path plan = Files.writeString(folder.resolve("plan.csv"), "plan,after,dose\nlower,100,45\nlow,0,45\n");
        forecast("patient,day,dose,vaf,wt,het,hom\nN,0,90,0.6,160,20,20\n", "--plan", plan)
                .succeeded();
        List<Map<String, String>> plans = Cli.rows(folder.resolve("out/plans.csv"));
        assertEquals(Cli.number(plans.get(2), "p_relapse"), Cli.number(plans.get(1), "p_relapse"), 0.02);
    }

    /** 90 µg every two weeks is 45 a week, and half a year is 182.625 days. */
    @Test
    void aPlanIsInTheTablesUnitsUnlessItStatesItsOwn() throws IOException {
        String table = "patient,day,dose,vaf\nN,0,180,0.6\nN,1,,0.4\n";
        for (String text : List.of(
                "plan,after,dose\nhalf,0.5,90\n",
                "plan,after (days),dose (µg/week)\nhalf,182.625,45\n",
                "plan,after,dose,restart_vaf\nhalf,182.625,45,\n")) {
            forecast(
                            table,
                            "--plan",
                            Files.writeString(folder.resolve("plan.csv"), text),
                            "--dose-unit",
                            "ug/2weeks",
                            "--time-unit",
                            "years")
                    .succeeded();
            assertEquals(
                    (182.625 * 90 + (1275 - 182.625) * 45) / 7,
                    Cli.number(Cli.rows(folder.resolve("out/plans.csv")).get(1), "total_dose"),
                    1e-3,
                    text);
        }
    }

    @Test
    void aPatientWithOtherGenesAloneIsLeftOut() throws IOException {
        for (String table : List.of(
                "patient,day,dose,test,value\nJ,0,90,JAK2,0.4\nC,0,90,CALR,0.3\nN,0,90,,\n",
                "patient,day,dose,JAK2 VAF,CALR VAF\nJ,0,90,0.4,\nC,0,90,,0.3\nN,0,90,,\n")) {
            assertTrue(forecast(table)
                    .succeeded()
                    .err()
                    .contains("CALR and not JAK2. --gene chooses JAK2, CALR or MPL. Patients: C."));
            assertEquals(
                    List.of("J", "N"),
                    Cli.rows(folder.resolve("out/doses.csv")).stream()
                            .map(row -> row.get("patient"))
                            .toList());
        }
    }

    @Test
    void aPatientOfTheCohortIsToldOfCountingTwice() throws IOException {
        List<String> rows = Cli.read(Cli.EXAMPLE).lines().toList();
        String id = rows.get(1).split(",")[0];
        String back = rows.get(0) + "\n"
                + rows.stream()
                        .filter(row -> row.startsWith(id + ","))
                        .map(row -> "back" + row.substring(id.length()) + "\n")
                        .collect(Collectors.joining());
        forecast(back + id + ",0,90,0.33\n").succeeded();
        SummaryFile summary = SummaryFile.read(folder.resolve("out/summary.json"));
        assertEquals(
                List.of(List.of("back")),
                summary.warnings().stream()
                        .filter(warning -> warning.code() == WarningCode.COUNTED_TWICE)
                        .map(Warning::patients)
                        .toList());
        Cli.rows(folder.resolve("out/doses.csv"))
                .forEach(row -> assertTrue(Cli.number(row, "ess") >= 1000, row.toString()));
        Cli.run(
                        "forecast",
                        "--population",
                        run.resolve("population.json"),
                        "--input",
                        Cli.EXAMPLE,
                        "--out",
                        withSummary())
                .refused("holds the results of 'run'");
    }

    private Path withSummary() throws IOException {
        Files.copy(Cli.RESOURCES.resolve("released/fb4f9b4/run/summary.json"), folder.resolve("summary.json"));
        return folder;
    }

    /** With the paper's noise, a measurement of y has an sd of sigma_m √(y (1 - y)), which adds to the band's in squares. */
    @Test
    void aMeasurementsBandAddsTheNoise() throws IOException {
        forecast("patient,day,dose,vaf,wt,het,hom\nN,0,45,0.5,170,15,15\nN,100,,0.55,165,20,15\nN,200,,0.5,170,20,10\n")
                .succeeded();
        Map<String, String> row =
                Cli.rows(folder.resolve("out/projections.csv")).get(15);
        double vaf = Cli.number(row, "vaf_median");
        double sigma = SampleStatistics.median(PopulationFile.read(run.resolve("population.json"))
                .models()
                .get(0)
                .draws()
                .get("sigma_m"));
        double expected = Math.hypot(
                Cli.number(row, "vaf_upper") - Cli.number(row, "vaf_lower"), 3.92 * sigma * Math.sqrt(vaf * (1 - vaf)));
        assertEquals(expected, Cli.number(row, "measured_upper") - Cli.number(row, "measured_lower"), 0.07 * expected);
    }

    @Test
    void theBestPlansKeepToTheCeilingAndReadBack() throws IOException {
        String table =
                "patient,day,dose,vaf,wt,het,hom\n=A,0,90,0.6,160,20,20\n=A,400,,0.4,185,12,3\n=A,600,,0.25,190,9,1\nB,0,90,0.9,20,90,90\n";
        String err = forecast(table, "--optimise", "--target-vaf", 0.15, "--dose-ceiling", "B=45")
                .succeeded()
                .err();
        assertTrue(
                err.contains("No plan reaches the goal with the required probability") && err.contains("Patients: B."),
                err);
        Cli.rows(folder.resolve("out/closest-plans.csv"))
                .forEach(row -> assertTrue(row.get("patient").equals("B") && Cli.number(row, "dose") <= 45));
        Path best = Files.move(folder.resolve("out/best-plans.csv"), folder.resolve("best.csv"));
        Cli.rows(best)
                .forEach(row -> assertEquals(
                        row.get("dose").equals("0"), !row.get("restart_vaf").isEmpty()));
        Supplier<List<List<String>>> reaching = () -> Cli.rows(folder.resolve("out/plans.csv")).stream()
                .filter(row -> !row.get("plan").equals("stay") && Cli.number(row, "p_goal") >= 0.9)
                .map(row -> List.of(row.get("plan"), row.get("p_goal"), row.get("total_dose")))
                .toList();
        List<List<String>> found = reaching.get();
        assertEquals(
                List.of("constant", "step-down", "stop-and-go"),
                found.stream().map(row -> row.get(0)).toList());
        assertFalse(forecast(table, "--plan", best, "--target-vaf", 0.15)
                .succeeded()
                .err()
                .contains("ignored"));
        assertEquals(found, reaching.get());
    }

    @Test
    void aSearchThatCannotBeMeantIsRefused() throws IOException {
        String table = "patient\nAnn\n";
        forecast(table, "--confidence", 0.8).refused("Add --optimise");
        forecast(table, "--optimise", "--confidence", 90).refused("--confidence");
        forecast(table, "--optimise", "--dose-levels", "45,270").refused("--dose-levels");
        forecast(table, "--optimise", "--dose-levels", "1,2,3,4,5,6,7,8,9,10,11")
                .refused("limit of 10");

        forecast(table, "--optimise", "--dose-ceiling", "An=90").refused("Did you mean 'Ann'");
        forecast(table, "--optimise", "--dose-ceiling", "Ann=high").refused("does not end in a dose");
        assertFalse(Files.exists(folder.resolve("out")));
    }

    @Test
    void aPlanThatWasSplitOrLacksADoseIsMarked() throws IOException {
        Path plan =
                Files.writeString(folder.resolve("plan.csv"), "plan,after,dose\nstop,0,45\nStop.,180,0\nreduce,0,\n");
        forecast("patient,clones\nN,het\n", "--plan", plan).succeeded();
        String warnings = Cli.rows(folder.resolve("out/plans.csv")).get(0).get("warnings");
        assertTrue(
                warnings.contains("different plans: 'Stop.', 'stop'.") && warnings.contains("stop it: 'reduce'."),
                warnings);
    }

    @Test
    void aPlanOutsideTheCohortsDosesIsMarked() throws IOException {
        Path narrow = Files.writeString(
                folder.resolve("narrow.json"),
                Cli.read(run.resolve("population.json")).replace("[ 0, 180 ]", "[ 30, 180 ]"));
        Cli forecast = Cli.ok(
                "forecast",
                "--population",
                narrow,
                "--input",
                Files.writeString(folder.resolve("new.csv"), "patient,day,dose,vaf\nN,0,90,0.8\n"),
                "--plan",
                Files.writeString(folder.resolve("plan.csv"), "plan,day,dose\nstop,100,0\n"),
                "--out",
                folder.resolve("out"));
        assertTrue(forecast.err().contains("outside the 30 to 180"), forecast.err());
        assertEquals(
                List.of("false", "true"),
                Cli.rows(folder.resolve("out/plans.csv")).stream()
                        .map(row -> row.get("outside_cohort_doses"))
                        .toList());
    }

    @Test
    void aCloneThatGrowsUnderTheHighestDoseIsOutsideThePopulation() throws IOException {
        String err = forecast(
                        "patient,day,dose,vaf,wt,het,hom\nN,0,180,0.2,190,5,5\nN,300,,0.7,150,10,40\nN,600,,0.95,50,10,140\n")
                .succeeded()
                .err();
        assertTrue(err.contains("very unusual for this population"), err);
    }

    @Test
    void aMissingOrChangedPluginIsNamed() throws IOException {
        Path input = Files.writeString(folder.resolve("new.csv"), "patient\nN1\n");
        String text = Cli.read(run.resolve("population.json"));
        Function<Path, Cli> with =
                file -> Cli.run("forecast", "--population", file, "--input", input, "--out", folder.resolve("out"));
        with.apply(Files.writeString(folder.resolve("a.json"), text.replace("\"gamma-constant\"", "\"gamma-lost\"")))
                .refused("'gamma-lost'", "not installed");
        assertTrue(with.apply(
                        Files.writeString(folder.resolve("b.json"), text.replace("\"sha256\": \"", "\"sha256\": \"0")))
                .succeeded()
                .err()
                .contains("'gamma-constant' has changed"));
        with.apply(Files.writeString(
                        folder.resolve("c.json"),
                        text.replaceFirst("\"format_version\": \\d+", "\"format_version\": 99")))
                .refused("newer mindose");
        with.apply(Files.writeString(folder.resolve("d.json"), text.substring(0, 900)))
                .refused("damaged");
    }
}
