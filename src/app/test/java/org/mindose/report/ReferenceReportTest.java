package org.mindose.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mindose.Cli;
import org.mindose.Program;

/** Reads the report of a patient who was forecast without a cohort. */
@Tag("slow")
class ReferenceReportTest {
    @TempDir
    Path folder;

    @Test
    void aForecastFromTheReferencePopulationMentionsNoCohortAndPrintsTheGoal() throws IOException {
        Program.require("chromium");
        Path input = Files.writeString(
                folder.resolve("fortnightly.csv"),
                "patient,day,drug,dose,interval,vaf\nA,0,besremi,100,14,0.48\nA,360,,,,0.3\n");
        Path out = folder.resolve("reference");
        Cli.ok("forecast", "--input", input, "--out", out);
        assertTrue(Cli.read(out.resolve("summary.json")).contains("Its probability is "));
        String text = Browser.ask(
                        folder,
                        Cli.read(out.resolve("report.html")),
                        "1280,900",
                        "return document.querySelector('main').innerText;")
                .asText();
        for (String phrase : List.of("the cohort's", "--backtest", "averages over", "model average")) {
            assertFalse(text.contains(phrase), phrase);
        }
        assertTrue(text.contains("50, equal to 100 µg every two weeks"), text);
        assertEquals(text.indexOf("A clone is") + "A ".length(), text.indexOf("clone"));
    }
}
