package org.mindose.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mindose.Cli;
import org.mindose.options.AdviceOptions;
import org.mindose.options.RunOptions;
import org.mindose.rank.Criterion;
import org.mindose.steps.LocalRun;
import org.mindose.steps.Log;
import org.mindose.store.Cache;
import org.mindose.store.Checksums;
import org.mindose.store.Output;
import org.mindose.store.RankingFile;
import picocli.CommandLine;

@Tag("slow")
class RunTest {
    private static final List<String> SHORT =
            Cli.words("--models", "1,199", "--draws", 50, "--max-sweeps", 50, "--input", Cli.EXAMPLE);

    @TempDir
    static Path whole;

    @TempDir
    Path folder;

    @BeforeAll
    static void runOnce() {
        Cli run = Cli.ok("run", SHORT, "--threads", 8, "--out", whole);
        assertTrue(run.out().contains("Selected model") && run.out().endsWith("report.html\n"), run.out());
        assertFalse(run.err().contains("\r"), "a bar without a terminal");
    }

    /** Each step here finds no cache, and so does all of its work itself. */
    @Test
    void theStepsOneByOneGiveTheSameBytes() throws IOException {
        Cli.ok("check", Cli.EXAMPLE, "--out", folder);
        List<List<String>> steps = new ArrayList<>(List.of(
                Cli.words("noise", "--out", folder), Cli.words("screen", "--models", "1,199", "--out", folder)));
        steps.add(Cli.words("fits", "--draws", 50, "--max-sweeps", 50, "--out", folder));
        steps.add(Cli.words("rank", "--out", folder));
        steps.add(Cli.words("dose", "--out", folder));
        steps.add(Cli.words("report", "--out", folder));
        for (List<String> step : steps) {
            Cli.ok(
                    step,
                    step.contains("rank") ? List.of() : List.of("--input", folder.resolve("cohort.csv")),
                    "--threads",
                    1);
            if (Files.exists(folder.resolve(Cache.FOLDER))) {
                Output.delete(folder.resolve(Cache.FOLDER));
            }
        }
        assertEquals(Cli.results(whole), Cli.results(folder));
    }

    /** Work that is read from the cache is told from work done again by changing what the cache holds. */
    @Test
    void theFitAndTheReportUseTheEarlierWork() throws IOException {
        List<String> common = Cli.words("--input", Cli.EXAMPLE, "--out", folder);
        Cli.analyse(Cli.EXAMPLE, folder, "1", 50);
        forge("doses", "\"message\":\"", "\"message\":\"Forged. ");
        assertTrue(Cli.ok("report", common).err().contains("Forged."));
        assertFalse(Cli.ok("report", common, "--seed", 2).err().contains("Forged."));

        Path chain = folder.resolve("fits/1/chain-1.csv");
        String before = Cli.read(chain);
        forge("estimate-1", "\"noise\":\\[[^],]*", "\"noise\":[0.9");
        Cli.ok(
                "fit",
                "--input",
                Cli.EXAMPLE,
                "--model",
                1,
                "--draws",
                50,
                "--max-sweeps",
                50,
                "--out",
                chain.getParent());
        assertNotEquals(before, Cli.read(chain));
    }

    private void forge(String name, String pattern, String replacement) throws IOException {
        Path file = folder.resolve(Cache.file(name));
        ObjectNode entry = (ObjectNode) new ObjectMapper().readTree(file.toFile());
        String value = entry.get("value").asText().replaceFirst(pattern, replacement);
        Files.writeString(
                file,
                entry.put("value", value).put("sha256", Checksums.of(value)).toString());
    }

    @Test
    void goesOnAfterDyingInAFit() {
        Log dying = line -> {
            if (line.startsWith("Model 199 after")) {
                throw new IllegalStateException("killed");
            }
        };
        RunOptions options = CommandLine.populateCommand(
                new RunOptions(),
                Cli.words(SHORT, "--threads", 1, "--checkpoint-seconds", 0).toArray(String[]::new));
        assertThrows(
                IllegalStateException.class,
                () -> new LocalRun(options, dying, folder).whole(new AdviceOptions(), Optional.empty()));
        assertEquals(Map.of(), Cli.results(folder));
        Cli again = Cli.ok("run", SHORT, "--out", folder);
        assertEquals(List.of("fit-1", "noise", "screen"), kept(again));
        assertTrue(again.err().contains("Going on from the checkpoint"), again.err());
        assertEquals(Cli.results(whole), Cli.results(folder));
    }

    @Test
    void repeatsOnlyWhatChangedOrWasDamaged() throws IOException {
        Cli.ok("run", SHORT, "--out", folder);
        assertEquals(
                List.of("fit-1", "fit-199", "noise", "screen"),
                kept(Cli.ok("run", SHORT, "--out", folder, "--criterion", "loo")));
        assertEquals(Criterion.LOO, RankingFile.read(folder).ranking().criterion());
        Files.writeString(folder.resolve(LocalRun.WORK + "/fit-1/chain-1.csv"), "");
        assertEquals(List.of("fit-199", "noise", "screen"), kept(Cli.ok("run", SHORT, "--out", folder)));
        assertEquals(Cli.results(whole), Cli.results(folder));
        assertEquals(
                List.of(),
                kept(Cli.ok("run", SHORT.subList(2, SHORT.size()), "--models", 1, "--seed", 2, "--out", folder)));
        assertFalse(Files.exists(folder.resolve("fits/199")));
    }

    private static List<String> kept(Cli run) {
        return run.err()
                .lines()
                .filter(line -> line.startsWith("Kept"))
                .map(line -> line.replaceAll(".*: |\\.$", ""))
                .sorted()
                .toList();
    }

    @Test
    void aMappingIsEditedInPlaceAndAForecastIsToldOfTheCohortsGene() throws IOException {
        List<String> run = Cli.words(
                "run",
                "--models",
                1,
                "--draws",
                50,
                "--max-sweeps",
                50,
                "--input",
                Cli.EXAMPLE,
                "--out",
                folder.resolve("run"));
        Cli.ok(run);
        Path mapping = folder.resolve("run/mapping.yaml");
        String edited = "# Checked.\n" + Cli.read(mapping);
        Files.writeString(mapping, edited);
        Cli.run(run).refused("a mapping of your own");
        Cli.run(run, "--mapping", Files.writeString(folder.resolve("other.yaml"), "# Another.\n" + edited))
                .refused("a mapping of your own");
        Cli.ok(run, "--mapping", mapping, "--gene", "CALR");
        Cli.run(run, "--mapping", folder.resolve("other.yaml")).refused("a mapping of your own");
        assertEquals(edited, Cli.read(mapping));
        Path patient = Files.writeString(folder.resolve("new.csv"), "patient,day,dose,vaf\nN,0,90,0.4\n");
        List<String> words = Cli.words(
                "forecast",
                "--population",
                folder.resolve("run/population.json"),
                "--input",
                patient,
                "--out",
                folder.resolve("new"));
        Cli.run(words).refused("is of a cohort with CALR");
        Cli forecast = Cli.ok(words, "--gene", "CALR");
        assertTrue((forecast.out() + forecast.err()).contains("The gene is CALR"), forecast.err());
    }

    @Test
    void aStepRefusesAnotherMethodButNotAnotherSeed() {
        List<String> common = Cli.words("--from", whole, "--out", folder.resolve("refused"));
        Cli.run("rank", common, "--method", "paper").refused("screen.json", "another --method: fast, not paper");
        for (String step : List.of("dose", "report")) {
            Cli.run(step, common, "--input", Cli.EXAMPLE, "--method", "paper").refused("another --method");
        }
        Cli.run("shortlist", whole, "--input", Cli.EXAMPLE, "--out", folder, "--method", "paper")
                .refused("another --method");

        List<String> fit = Cli.words(
                "fit",
                "--input",
                Cli.EXAMPLE,
                "--model",
                1,
                "--draws",
                50,
                "--max-sweeps",
                50,
                "--out",
                folder.resolve("fits/1"));
        Cli.ok("screen", "--input", Cli.EXAMPLE, "--models", 1, "--out", folder);
        Cli.ok(fit, "--seed", 2);
        Cli.ok("rank", "--out", folder);
        Cli.ok(fit, "--method", "paper");
        Cli.run("rank", "--out", folder).refused("fit.json", "another --method: paper, not fast");
    }

    /** The expected bytes are those of a run that was given the same options once. */
    @Test
    void aLaterStepTakesItsOptionsFromTheFolder() {
        List<String> options = Cli.words("--max-dose", 200, "--pk", "--seed", 3, "--target-vaf", 0.2, Cli.plainNoise());
        List<String> sampling = Cli.words("--draws", 50, "--max-sweeps", 50);
        Path steps = folder.resolve("steps");
        Cli.ok("check", Cli.EXAMPLE, options, "--out", steps);
        Cli.ok("noise", "--out", steps);
        assertTrue(Cli.ok("screen", "--models", 1, "--out", steps).err().contains("--max-dose=200"));
        Cli.ok("fits", sampling, "--out", steps);
        List.of("rank", "dose", "advise", "report").forEach(step -> Cli.ok(step, "--out", steps));
        Cli.ok("run", "--input", Cli.EXAMPLE, "--models", 1, options, sampling, "--out", folder.resolve("run"));
        Map<String, String> found = Cli.results(steps);
        found.keySet().removeIf(Cache::isCacheFile);
        assertEquals(Cli.results(folder.resolve("run")), found);
        Cli.run("dose", "--input", steps.resolve("cohort.csv"), "--out", steps).refused("another --max-dose");
    }

    @Test
    void sparesTheUsersFiles() throws IOException {
        Path usersTable = Files.copy(Cli.EXAMPLE, folder.resolve("cohort.csv"));
        Cli.run("run", "--input", usersTable, "--out", folder).refused("overwritten");
        Cli.run("run", SHORT, "--out", folder).refused("cohort.csv", "overwritten");
        Cli.run("run", SHORT, "--out", folder, "--true-models", 1).refused("cannot go with --input");
        assertEquals(Cli.read(Cli.EXAMPLE), Cli.read(usersTable));
    }

    @Test
    void aLaterRunSaysWhatHasChangedSinceAnEarlierOne() throws IOException {
        List<String> lines = Cli.read(Cli.EXAMPLE).lines().toList();
        String first = lines.get(1).split(",", 2)[0];
        Path fewer = Files.write(
                folder.resolve("fewer.csv"),
                lines.stream().filter(line -> !line.startsWith(first + ",")).toList());
        Path out = folder.resolve("out");
        List<String> options = Cli.words("run", "--models", 1, "--draws", 50, "--max-sweeps", 50, "--out", out);
        Cli.ok(options, "--input", fewer);
        Cli.run(options, "--input", Cli.EXAMPLE, "--previous", folder).refused("holds no advice.json");
        List<Map<String, String>> earlier = Cli.rows(out.resolve("advice.csv"));

        Cli later = Cli.ok(options, "--input", Cli.EXAMPLE, "--previous", out);

        assertTrue(later.err().contains("replaces the earlier results"), later.err());
        assertTrue(Cli.read(out.resolve("report.html")).contains("New in the table: " + first + "."));
        List<Map<String, String>> changes = Cli.rows(out.resolve("changes.csv"));
        assertEquals("new", changes.get(0).get("status"));
        assertEquals(
                earlier.stream().map(row -> row.get("p_goal")).toList(),
                changes.stream().skip(1).map(row -> row.get("previous_p_goal")).toList());
        assertEquals(
                Cli.rows(out.resolve("advice.csv")).stream()
                        .map(row -> row.get("action"))
                        .toList(),
                changes.stream().map(row -> row.get("action")).toList());
    }

    @Test
    void theBarStaysUnderTheMessagesAndLeavesNoTrace() {
        StringWriter terminal = new StringWriter();
        try (ProgressBarLog bar = new ProgressBarLog(new PrintWriter(terminal))) {
            bar.begin("Screening");
            bar.advance(1, 4);
            bar.line("A message.");
        }
        String last = terminal.toString().substring(terminal.toString().indexOf("\rA message.\n"));
        assertTrue(last.matches("(?s).*25% .*1/4.*Screening.*\r {79}\r"), last);
    }
}
