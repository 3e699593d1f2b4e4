package org.mindose;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mindose.store.SummaryFile;

/** Holds the manual against the product. */
class ManualTest {

    /** Matches a block of commands, or a block that the reader is told to save. The groups are the file, the language and the text. */
    private static final Pattern BLOCK =
            Pattern.compile("(?:Save this as `([^`]+)`:\\s+)?```(\\w+)\\n(.*?)```", Pattern.DOTALL);

    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]+))?\\)");

    @TempDir
    Path copy;

    /** What the commands printed. */
    private final List<String> printed = new ArrayList<>();

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Cli.HOME.resolve("docs"))) {
            return Stream.concat(
                            Stream.of("README.md", "CHANGELOG.md").map(Cli.HOME::resolve),
                            docs.filter(page -> page.toString().endsWith(".md")).sorted())
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsToAFileAndAHeading(Path page) {
        for (MatchResult link : LINK.matcher(Cli.read(page)).results().toList()) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertTrue(Files.exists(target), link.group());
            assertTrue(link.group(2) == null || anchors(target).contains(link.group(2)), link.group());
            assertFalse(!link.group(1).isEmpty() && target.equals(page), "a page links to itself: " + link.group());
        }
    }

    @Test
    @Tag("pipeline")
    void theReadmeAndTheCohortTutorialWorkAsWritten() throws IOException {
        follow("README.md", "docs/tutorial-cohort.md");
        assertTrue(
                SummaryFile.read(copy.resolve("results/example/summary.json")).converged());
        Map<String, String> actions = Cli.rows(copy.resolve("results/clinic/advice.csv")).stream()
                .collect(Collectors.toMap(row -> row.get("patient"), row -> row.get("action")));
        assertEquals(
                List.of("raise", "restart", "lower", "measure"),
                Stream.of("P06", "P04", "P03", "P10").map(actions::get).toList());
        assertEquals(List.of("stay", "constant", "step-down", "stop-and-go"), column("results/new/plans.csv", "plan"));
        assertEquals(3, Set.copyOf(column("results/arms/trial.csv", "plan")).size());
    }

    @Test
    @Tag("slow")
    void thePatientTutorialWorksAsWritten() throws IOException {
        follow("docs/tutorial-patient.md");
        assertTrue(printed.get(0).contains("Stay on 90 µg/week"), printed.get(0));
        assertEquals(List.of("0.21"), column("results/patient/follow-up.csv", "vaf"));
        assertEquals(List.of("none"), column("results/patient/follow-up.csv", "alert"));
    }

    @Test
    @Tag("slow")
    void theModelTutorialWorksAsWritten() throws IOException {
        follow("docs/tutorial-model.md");
        Map<String, String> hold = Cli.rows(copy.resolve("results/platelets/parameters.csv")).stream()
                .filter(row -> row.get("parameter").equals("hold"))
                .findFirst()
                .orElseThrow();
        // The tutorial quotes 43 µg/week, and another processor may differ by Monte Carlo error.
        assertEquals(43, Cli.number(hold, "median"), 2);
        assertEquals(List.of("platelet-trend", "drift"), column("results/compared/comparison.csv", "model"));
        assertTrue(Files.exists(copy.resolve("models/my-drift.yaml")));
    }

    /** Does what some pages say in a copy of the built project: saves their files, runs their commands, and finds what they show as printed. */
    private void follow(String... pages) throws IOException {
        Program.run(
                        Cli.HOME,
                        "bash",
                        "-c",
                        "set -o pipefail; tar -c --exclude=target --exclude=./.git --exclude=./work --exclude=./results --exclude='./.nextflow*' . | tar -x -C \"$0\"",
                        copy)
                .succeeded();
        for (String page : pages) {
            for (MatchResult block :
                    BLOCK.matcher(Cli.read(Cli.HOME.resolve(page))).results().toList()) {
                List<String> lines = block.group(3).lines().toList();
                if (block.group(1) != null) {
                    Path file = copy.resolve(block.group(1));
                    Files.createDirectories(file.getParent());
                    Files.write(file, lines);
                } else if (block.group(2).equals("sh")) {
                    lines.forEach(this::run);
                } else {
                    assertTrue(
                            printed.stream()
                                    .anyMatch(text -> text.lines().toList().containsAll(lines)),
                            block.group());
                }
            }
        }
    }

    private void run(String command) {
        // bin/test is the command that is running this test.
        if (!command.startsWith("bin/test")) {
            printed.add(Program.run(copy, "bash", "-c", command).succeeded().err());
        }
    }

    private List<String> column(String file, String name) {
        return Cli.rows(copy.resolve(file)).stream().map(row -> row.get(name)).toList();
    }

    /** Returns the anchors that GitHub gives a page's headings. */
    private static List<String> anchors(Path page) {
        return Cli.read(page)
                .lines()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.toLowerCase(Locale.ROOT)
                        .replaceAll("^#+ |[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }
}
