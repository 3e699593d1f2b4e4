package org.mindose.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mindose.Cli;

@Tag("slow")
class TutorialTest {
    private static final String PROMPT = "    bin/mindose ";

    @TempDir
    Path folder;

    @Test
    void itsCommandsDoWhatItSays() {
        String tutorial = Cli.read(Cli.HOME.resolve("docs/tutorial.md"));
        List<Cli> calls = tutorial.lines()
                .filter(line -> line.startsWith(PROMPT))
                .map(line -> Arrays.stream(line.substring(PROMPT.length()).split(" ", -1))
                        .map(this::place)
                        .toList())
                .map(Cli::ok)
                .toList();
        assertEquals(6, calls.size());
        tutorial.lines()
                .filter(line -> line.startsWith("Note: "))
                .forEach(note -> assertTrue(calls.get(0).err().contains(note), note));
        Pattern.compile("]\\(([^)#]+)")
                .matcher(tutorial)
                .results()
                .forEach(link -> assertTrue(Files.exists(Cli.HOME.resolve("docs/" + link.group(1))), link.group(1)));
        String report = Cli.read(folder.resolve("results/clinic/report.html"));
        List.of("P03 · Lower to", "P04 · Restart at", "P06 · Raise to")
                .forEach(advice -> assertTrue(report.contains(advice), advice));
        assertEquals(
                "0.25",
                Cli.rows(folder.resolve("results/n01-back/follow-up.csv"))
                        .get(0)
                        .get("vaf"));
        List<String> kinds = List.of("stay", "constant", "step-down", "stop-and-go");
        assertEquals(
                List.of(kinds, List.of("stay", "closest"), kinds),
                List.of(plans("n01"), plans("n01-low"), plans("n01-again")));
    }

    private String place(String word) {
        return word.startsWith("results/")
                ? folder.resolve(word).toString()
                : word.startsWith("data/") ? Cli.HOME.resolve(word).toString() : word;
    }

    private List<String> plans(String out) {
        return Cli.rows(folder.resolve("results/" + out + "/plans.csv")).stream()
                .map(row -> row.get("plan"))
                .toList();
    }
}
