package org.mindose.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mindose.Cli;
import org.mindose.api.Constants;
import org.mindose.api.Fractions;
import org.mindose.api.NoiseParameter;
import org.mindose.api.ObservationModel;
import org.mindose.api.Parameter;
import org.mindose.api.Shape;
import org.mindose.dose.PopulationPosterior;
import org.mindose.model.BiologySettings;
import org.mindose.model.ModelSpace;
import org.mindose.model.NoiseModel;
import org.mindose.model.PriorOverrides;
import org.mindose.plugin.InstalledPlugin;
import org.mindose.plugin.Plugins;

/** What each release wrote, and the plugins built against its API, must work in every later release. Never regenerate them. */
class ReleasedFilesTest {
    private static final Path RELEASED = Cli.RESOURCES.resolve("released/1.0.0");
    private static final Path WITH_DRIFT = Cli.RESOURCES.resolve("released/8ba7a33");

    @TempDir
    Path folder;

    @Test
    void itsPluginLoadsAndRuns() {
        Cli.ok(
                "screen",
                "--input",
                Cli.EXAMPLE,
                "--plugin-dir",
                RELEASED.resolve("root.jar"),
                "--models",
                "root_root_constant_constant",
                "--out",
                folder);
        assertEquals("9", Cli.rows(folder.resolve("screen.csv")).get(0).get("k"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"cohorts.csv", "rates.csv", "recoveries.csv"})
    void itsScoresGiveItsTables(String table) {
        Cli.ok("study", "tabulate", "--from", RELEASED.resolve("study"), "--out", folder);
        // CHANGELOG.md gives this warning's new code.
        List<Map<String, String>> before = Cli.rows(
                Cli.read(RELEASED.resolve("study").resolve(table)).replace("few-patients", "little-data"), ',');
        List<Map<String, String>> after = Cli.rows(folder.resolve(table));
        after.forEach(row -> row.keySet().retainAll(before.get(0).keySet()));
        assertEquals(before, after);
    }

    @ParameterizedTest
    @CsvSource({"ec13634,15", "fb4f9b4,14"})
    void thePluginsThatContinueItsOwnGiveTheirValues(String release, int continued) {
        Path jars = Cli.RESOURCES.resolve("released/" + release + "/plugins");
        Plugins released = Plugins.load(
                Stream.of(jars, jars.resolve("extras")).filter(Files::exists).toList(), Constants.PAPER);
        Plugins current =
                Plugins.load(List.of(Cli.HOME.resolve("plugins"), Cli.HOME.resolve("plugins/extras")), Constants.PAPER);
        int pairs = 0;
        for (InstalledPlugin old : released.all()) {
            for (InstalledPlugin plugin : current.all()) {
                if (plugin.continues().contains(old.sha256())) {
                    assertEquals(values(old), values(plugin), plugin.id());
                    pairs++;
                }
            }
        }
        assertEquals(continued, pairs);
    }

    /** Returns a plugin's bounds, and its values at some seeded points. */
    private static List<Object> values(InstalledPlugin plugin) {
        RandomGenerator random = new SplittableRandom(1);
        List<Object> values = new ArrayList<>();
        for (int turn = 0; turn < 20; turn++) {
            for (Shape shape : plugin.shapes()) {
                List<Parameter> bounds = shape.parameters(Constants.PAPER);
                double[] point = bounds.stream()
                        .mapToDouble(bound -> random.nextDouble(bound.lower(), bound.upper()))
                        .toArray();
                values.addAll(List.of(bounds, shape.value(random.nextDouble(), point, Constants.PAPER)));
            }
            for (ObservationModel model : plugin.observations()) {
                double[] noise = model.parameters().stream()
                        .mapToDouble(NoiseParameter::typical)
                        .toArray();
                Fractions truth = Fractions.of(random.nextDouble(), random.nextDouble(0.5), random.nextDouble(0.5));
                Map<String, Double> design = Map.of(model.designColumns().get(0), 100.0);
                values.add(model.likelihood(model.draw(truth, noise, design, random))
                        .log(truth, noise));
            }
        }
        return values;
    }

    /** The brief fits' checkpoints are from the warm-up, and the others hold draws. */
    @ParameterizedTest
    @CsvSource({
        "ec13634,217,217-3",
        "fb4f9b4,217,217-e",
        "fb4f9b4,217,217-brief",
        "fb4f9b4,general,general-7",
        "fb4f9b4,general,general-brief",
        "8ba7a33,217,217-",
        "8ba7a33,general,general-",
        "8ba7a33,drift,drift-"
    })
    @Tag("slow")
    void itsCheckpointStartsTheChains(String release, String model, String name) throws IOException {
        Path root = Cli.RESOURCES.resolve("released/" + release);
        Path saved = root.resolve("checkpoints")
                .toFile()
                .listFiles((unused, file) -> file.startsWith(name))[0]
                .toPath();
        Files.copy(saved, folder.resolve(saved.getFileName()));
        List<String> fit = Cli.words(
                "fit",
                "--input",
                root.resolve("run/cohort.csv"),
                "--from",
                root.resolve("run"),
                "--model",
                model,
                release.equals("8ba7a33") ? List.of("--observations", "vaf-logit") : List.of(),
                "--draws",
                50,
                "--max-sweeps",
                50,
                "--out");
        String said = Cli.ok(fit, folder).err();
        assertTrue(said.contains("The chains start from its positions") && !said.contains("Ignored"), said);
        Cli.ok(fit, folder.resolve("afresh"));
        assertNotEquals(Cli.read(folder.resolve("afresh/chain-1.csv")), Cli.read(folder.resolve("chain-1.csv")));
    }

    /** The expected doses are those that the release wrote. */
    @ParameterizedTest
    @CsvSource({"fb4f9b4,", "8ba7a33,vaf-logit"})
    @Tag("slow")
    void itsAverageOpensWhole(String release, String observations) {
        Path run = Cli.RESOURCES.resolve("released/" + release + "/run");
        List<String> common = Cli.words(
                "--input",
                run.resolve("cohort.csv"),
                "--from",
                run,
                "--out",
                folder,
                observations == null ? List.of() : List.of("--observations", observations));
        assertEquals(
                ScreenFile.read(run).shortlist(),
                List.copyOf(ScreenFile.read(run).efforts().keySet()));
        Cli.ok("rank", "--from", run, "--out", folder);
        Cli.ok("dose", common);
        assertFalse(Cli.ok("report", common).err().contains("has changed"));
        for (String column : List.of("averaged_median", "averaged_upper", "p_hom")) {
            assertEquals(
                    Cli.number(Cli.rows(run.resolve("doses.csv")).get(1), column),
                    Cli.number(Cli.rows(folder.resolve("doses.csv")).get(1), column),
                    1e-6);
        }
        Cli.ok(
                "forecast",
                "--population",
                run.resolve("population.json"),
                "--input",
                run.resolve("cohort.csv"),
                "--out",
                folder.resolve("forecast"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.0.0", "ec13634"})
    @Tag("slow")
    void itsResultsOpenWhole(String release) {
        Path run = Cli.RESOURCES.resolve("released/" + release + "/run");
        Cli.ok("rank", "--from", run, "--out", folder);
        List<Map<String, String>> ranked = Cli.rows(folder.resolve("ranking.csv"));
        ranked.forEach(row -> assertEquals("", row.get("dic_marginal")));
        ranked.forEach(row -> row.keySet()
                .retainAll(Cli.rows(run.resolve("ranking.csv")).get(0).keySet()));
        assertEquals(Cli.rows(run.resolve("ranking.csv")), ranked);
        Cli.run("rank", "--criterion", "dic-marginal", "--from", run, "--out", folder)
                .refused("earlier release");
        Cli.ok("dose", "--input", run.resolve("cohort.csv"), "--from", run, "--out", folder);
        assertEquals(
                Cli.number(Cli.rows(run.resolve("doses.csv")).get(0), "median"),
                Cli.number(Cli.rows(folder.resolve("doses.csv")).get(0), "selected_median"),
                1e-6);
        Cli.ok("report", "--input", run.resolve("cohort.csv"), "--from", run, "--out", folder);
        assertTrue(Cli.read(folder.resolve("summary.json"))
                .contains("\"selected_model\": \""
                        + RankingFile.read(run).ranking().selected().model()));
        Cli.ok(
                "forecast",
                "--population",
                run.resolve("population.json"),
                "--input",
                run.resolve("cohort.csv"),
                "--out",
                folder.resolve("forecast"));
    }

    /** The expected values are the stored columns of the first draw. */
    @Test
    void itsPopulationKeepsTheSizeOfDriftAndGivesTheGeneralModelThePapersRate() {
        PopulationFile population = PopulationFile.read(WITH_DRIFT.resolve("run/population.json"));
        Plugins plugins = Plugins.load(List.of(Cli.HOME.resolve("plugins")), Constants.PAPER);
        ModelSpace space = new ModelSpace(
                plugins.shapes(),
                plugins.dynamics(),
                BundledResources.paperModels(),
                BiologySettings.PAPER,
                PriorOverrides.NONE);
        Map<String, Double> restored = new HashMap<>();
        for (PopulationFile.StoredModel fitted : population.models()) {
            PopulationPosterior posterior = fitted.restore(
                    space.named(fitted.model()), population.clones(), List.of(), new NoiseModel(List.of(), Map.of()));
            List<String> names = posterior.hierarchy().names();
            names.forEach(name ->
                    restored.put(fitted.model() + " " + name, posterior.thetas().get(0)[names.indexOf(name)]));
        }

        Map<String, double[]> drift = population.models().get(1).draws();
        assertEquals(drift.get("drift")[0], restored.get("drift serial_sd"));
        assertEquals(drift.get("mean_ln_escape_years")[0], restored.get("drift mean_ln_escape_years"));
        assertEquals(1, restored.get("general alpha_factor"));
        assertEquals(0, restored.get("general serial_sd"), 0.002);
        assertTrue(restored.get("drift resistant_share") > 0 && restored.get("drift resistant_share") < 0.5);
    }
}
