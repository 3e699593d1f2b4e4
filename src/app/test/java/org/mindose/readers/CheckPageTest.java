package org.mindose.readers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mindose.Cli;
import org.mindose.store.IntakeFile;

class CheckPageTest {
    @Test
    void showsEachPatientsPeriodsAndWhatWasAssumed(@TempDir Path folder) throws IOException {
        Path table = Files.writeString(folder.resolve("a.csv"), """
                patient,day,dose,vaf
                <b>A,-400,,0.2
                <b>A,0,90,0.6
                <b>A,120,stop,
                <b>A,182,45,<0.01
                B,0,0,0.3
                """);
        String periods =
                "90 µg/week from day 0, stopped on day 120, 45 from day 182, with no end; 2 visits, days 0 to 182.";
        String err = Cli.ok("check", table, "--out", folder.resolve("one")).err();
        assertTrue(err.contains("<b>A: " + periods) && err.contains("B: never treated; 1 visit, day 0."), err);
        String page = Cli.read(folder.resolve("one/check.html"));
        List.of("&lt;b&gt;A</b> " + periods, "means 0", "more than 180 days", "<title>Day 182: vaf &lt;0.01</title>")
                .forEach(part -> assertTrue(page.contains(part), part));
        assertEquals(2, page.split("<path class=\"dose\"", -1).length - 1);
        assertFalse(page.contains("<b><b>"));
        Cli.ok("check", table, "--out", folder.resolve("two"));
        assertEquals(page, Cli.read(folder.resolve("two/check.html")));
    }

    @Test
    void anEditedMappingIsKeptAndARefusalLeavesNoEarlierPage(@TempDir Path folder) throws IOException {
        Path table = Files.writeString(folder.resolve("a.csv"), "patient,day,dose,vaf\nA,0,90,0.6\n");
        Path out = folder.resolve("out");
        Path kept = out.resolve("mapping.yaml");
        Cli.ok("check", table, "--out", out);
        String guess = Cli.read(kept);
        Path other = folder.resolve("other.yaml");
        for (String version : List.of("# First.\n", "# Second.\n")) {
            Cli.ok("check", table, "--mapping", Files.writeString(other, version + guess), "--out", out);
            assertTrue(Cli.read(kept).startsWith(version));
        }

        Files.writeString(kept, "# Edited here.\n" + guess);
        Cli.run("check", table, "--mapping", other, "--out", out).refused("a mapping of your own", "other.yaml");
        assertEquals("# Edited here.\n" + guess, Cli.read(kept));

        Files.delete(kept);
        Files.writeString(table, "patient,day,dose,vaf\nA,0,90,ND\n");
        Cli.run("check", table, "--out", out).refused("'ND'");
        assertTrue(Cli.read(kept).contains("ND: \"?\""));
        assertFalse(Files.exists(out.resolve("check.html")));
    }

    @Test
    void aRefusedTableGetsItsMappingAndIsThenShownRowByRow(@TempDir Path folder) throws IOException {
        Path table = Files.writeString(folder.resolve("a.csv"), """
                Chory,Date,Drug,Dose,Frequency,<i>JAK2 %
                A,20/01/2021,Besremi,175,q2w,60
                A,30/01/2021,Hydrea,500,daily,
                """);
        Path mapping = folder.resolve("out/mapping.yaml");
        Cli.run("check", table, "--out", folder.resolve("out")).refused("'Chory'", "--mapping");
        assertFalse(Files.exists(folder.resolve("out/cohort.csv")));
        String edited = "# asked the ward\n"
                + Cli.read(mapping)
                        .replace("other_drugs: \"?\"", "other_drugs: beside")
                        .replace("role: \"?\"", "role: patient");
        Files.writeString(mapping, edited);
        Cli.ok("check", table, "--mapping", mapping, "--out", folder.resolve("out"));
        Cli.run("check", table, "--out", folder.resolve("out")).refused("a mapping of your own", "--mapping");
        assertEquals(edited, Cli.read(mapping));
        String page = Cli.read(folder.resolve("out/check.html"));
        List.of(
                        "<td>row 2</td><td>Date: 20/01/2021 · Drug: Besremi · Dose: 175 · Frequency: q2w</td><td>0 (2021-01-20)</td><td>175 µg every two weeks (Besremi)</td>",
                        "&lt;i&gt;JAK2 %: 60</td><td>0 (2021-01-20)</td><td>vaf 0.6</td>",
                        "<td>10 (2021-01-30)</td><td>hydroxyurea 500 mg a day</td>")
                .forEach(part -> assertTrue(page.contains(part), part));
        assertEquals(
                Optional.of(LocalDate.of(2021, 1, 20)),
                IntakeFile.read(folder.resolve("out")).start("A"));
    }
}
