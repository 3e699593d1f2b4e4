package org.mindose.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mindose.Cli;

@Tag("slow")
class CovariatesTest {
    private static final String TABLE = """
            patient,day,dose,vaf,clones,Type,Age (years)
            A,0,90,0.6,hom,PV,50
            A,200,,0.5,hom,pv,
            B,0,45,0.3,hom,ET,70
            C,0,45,0.4,hom,ET,60
            """;

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void theyComeFromTheTableOrFromATableOfPatientsAndSurviveTheCheck() throws IOException {
        String understood = Cli.ok("check", file("a.csv", TABLE), "--covariates", "type,age")
                .out();
        assertTrue(
                understood.startsWith(
                        "patient,day,dose,vaf,clones,age,type\nA,0,90,0.6,hom,50,PV\nA,200,,0.5,hom,50,PV\n"),
                understood);
        assertEquals(
                understood,
                Cli.ok("check", file("b.csv", understood), "--covariates", "age,type")
                        .out());
        assertEquals(
                understood,
                Cli.ok(
                                "check",
                                file("c.csv", TABLE.replaceAll("(?m)(,[^,\\n]*){2}$", "")),
                                "--patients",
                                file("d.csv", "ID;age;type\na;50,0;PV\nB;70;ET\nC;60;ET\nD;;\n"),
                                "--covariates",
                                "type,age")
                        .out());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "ET,70|,70|type|row 4, patient 'B': the covariate 'type' is missing",
                "pv,|ET,|type|row 3, patient 'A': 'ET' under 'Type' differs from 'PV'",
                "ET|PV|type|every patient has 'PV'",
                "70|>65|age|row 4, patient 'B': '>65' under 'Age (years)' is not a number",
                "ET,70|MF,70|type|3 levels in 3 patients",
                "PV|PV|typ|Did you mean 'Type'?",
                "PV|PV|dose|another heading",
                "PV|PV|type,Type|given twice"
            })
    void aBadOneGetsAClearMessage(String old, String changed, String names, String message) throws IOException {
        Cli.run("check", file("bad.csv", TABLE.replace(old, changed)), "--covariates", names)
                .refused(message);
    }

    @Test
    void aRunThatCannotUseThemIsRefused() throws IOException {
        Cli.run(
                        "run",
                        "--input",
                        file("a.csv", TABLE),
                        "--covariates",
                        "type",
                        "--models",
                        217,
                        "--out",
                        folder.resolve("run"))
                .refused("general model");
        Cli.run("run", "--covariates", "type", "--out", folder.resolve("run")).refused("--input");
    }

    @Test
    void anAverageOfModelsWithoutThemSaysSo() throws IOException {
        Cli.analyse(file("a.csv", TABLE), folder, "1", 50, "--covariates", "type");
        assertTrue(Cli.read(folder.resolve("doses.csv")).contains("models-disagree"));
        assertTrue(Cli.read(folder.resolve("population.json")).contains("Models without the covariates hold 100%"));
    }

    /** A prior that fixes every effect at ln 2 makes each result known. */
    @Test
    void anEffectReachesTheStartingDosesTheReportAndAForecast() throws IOException {
        Path run = folder.resolve("run");
        Path table = file("a.csv", TABLE.replaceAll("(?i)pv", "=<b>").replace("ET", "1st"));
        Cli.ok(
                "run",
                "--input",
                table,
                "--out",
                run,
                "--covariates",
                "type,age",
                "--models",
                "general",
                "--draws",
                50,
                "--max-sweeps",
                50,
                "--sigma-m",
                0.1,
                "--priors",
                file("priors.txt", """
                        effect = normal(log(2), 0.001)
                        mean_ln_delta_min_dose = normal(log(20), 0.001)
                        sd_ln_delta_min_dose = uniform(0.001, 0.002)
                        ln_resistant_share = normal(log(0.00001), 0.001)
                        """));
        List<Map<String, String>> effects = Cli.rows(run.resolve("covariates.csv"));
        assertEquals(
                List.of("age per sd 10", "type '=<b> 1st"),
                effects.stream()
                        .map(row -> row.get("covariate") + " " + row.get("level") + " " + row.get("against"))
                        .toList());
        effects.forEach(row -> assertEquals(2, Cli.number(row, "ratio"), 0.02));
        // The cohort's average patient, who is 60 and a third of the second type, has 20. The oldest sets a quantile.
        double first = 20 / Math.cbrt(2);
        Map<String, Double> starting = Cli.rows(run.resolve("starting-dose-covariates.csv")).stream()
                .filter(row -> row.get("p_remission").equals("0.95"))
                .collect(Collectors.toMap(row -> row.get("level"), row -> Cli.number(row, "dose")));
        assertEquals(2 * first, starting.get("1st"), 1);
        assertEquals(4 * first, starting.get("'=<b>"), 2);
        assertEquals(first, starting.get("50"), 1);
        String report = Cli.read(run.resolve("report.html"));
        assertTrue(report.contains("type: =&lt;b&gt; against 1st") && !report.contains("=<b>"));

        Cli.forgetOptions(run);
        Cli.run(
                        "dose",
                        "--input",
                        table,
                        "--from",
                        run,
                        "--out",
                        folder.resolve("again"),
                        "--sigma-m",
                        0.1,
                        "--priors",
                        folder.resolve("priors.txt"))
                .refused("another --covariates");

        List<String> forecast = Cli.words(
                "forecast",
                "--population",
                run.resolve("population.json"),
                "--out",
                folder.resolve("forecast"),
                "--input");
        Cli.ok(
                forecast,
                file("new.csv", "patient,day,dose,vaf,clones,type,age\nM,0,90,0.5,hom,=<b>,70\nP,,,,hom,1ST,20\n"));
        List<Map<String, String>> doses = Cli.rows(folder.resolve("forecast/doses.csv"));

        assertEquals(4 * first, Cli.number(doses.get(0), "averaged_median"), 1);
        assertEquals(first / 16, Cli.number(doses.get(1), "averaged_median"), 0.05);
        assertTrue(doses.get(1).get("warning_codes").contains("check-units"));
        Cli.run(forecast, file("mf.csv", "patient,clones,type,age\nP,hom,MF,60\n"))
                .refused("row 2, patient 'P'", "nobody in the cohort had");
        Cli.run(forecast, file("none.csv", "patient,clones,type\nP,hom,1st\n"))
                .refused("no column for the covariate 'age'");
    }
}
