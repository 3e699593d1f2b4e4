package org.mindose.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mindose.Cli;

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
        List.of(
                        "&lt;b&gt;A</b> " + periods,
                        "is a dose of 0",
                        "more than 180 days",
                        "<title>Day 182: vaf &lt;0.01</title>")
                .forEach(part -> assertTrue(page.contains(part), part));
        assertEquals(2, page.split("<path class=\"dose\"", -1).length - 1);
        assertFalse(page.contains("<b><b>"));
        Cli.ok("check", table, "--out", folder.resolve("two"));
        assertEquals(page, Cli.read(folder.resolve("two/check.html")));
    }
}
