package org.mindose.plugin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mindose.Cli;
import org.mindose.numerics.Seeds;

class DynamicsFileTest {
    private static final Path FILES = Cli.RESOURCES.resolve("dynamics");
    private static final String TREND = """
            name: trend
            target: dynamics
            parameters:
              first: [-9, 5]
              hold: {bounds: [1, 2000], unit: dose, scale: log}
            define:
              pace: 0.002 * (1 - sqrt(d / hold))
            states:
              odds: {start: first, rate: pace}
            vaf: 1 / (1 + exp(-odds))
            grows: [pace]
            """;

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    /** The pulse is a trapezium of 60 days with ramps of one, so it moves the log odds by 59 times its height. */
    @ParameterizedTest
    @ValueSource(ints = {150, 400, 1000})
    void aPulseBetweenTwoVisitsIsNotSteppedOver(int start) throws IOException {
        Path plugin = write(
                "trend.yaml",
                TREND.replace(
                        "rate: pace",
                        "rate: '-0.02 * max(0, min(1, min(t - " + start + ", " + (start + 60) + " - t)))'"));
        Cli.ok(
                "predict",
                "--input",
                write("in.csv", "patient,day,dose,vaf\nA,0,45,0.5\nA,1500,45,0.3\n"),
                "--parameters",
                write(
                        "p.csv",
                        "model,patient,parameter,value\ntrend,A,first,0.5\ntrend,A,hold,30\ntrend,A,sigma_m,0.1\n"),
                "--plugin-dir",
                plugin,
                "--out",
                folder);

        assertEquals(
                1 / (1 + Math.exp(0.02 * 59 - 0.5)),
                Cli.number(Cli.rows(folder.resolve("predictions.csv")).get(1), "vaf"),
                1e-8);
    }

    @Test
    void model217AsFormulasGivesTheClosedFormsLikelihoodAndDoses() throws IOException {
        RandomGenerator random = Seeds.stream(1);
        Map<String, Double> greatest = new TreeMap<>(Map.of(
                "eta_het",
                1.0,
                "eta_hom",
                2.0,
                "k_m",
                12.0,
                "delta_hom_baseline",
                0.3,
                "delta_het_baseline",
                0.3,
                "delta_hom_steepness",
                6.0,
                "delta_het_steepness",
                6.0,
                "gamma_hom_days",
                200.0,
                "gamma_het_days",
                200.0,
                "sigma_m",
                0.2));
        StringBuilder table = new StringBuilder("patient,day,dose,vaf,wt,het,hom\n");
        StringBuilder parameters = new StringBuilder("model,patient,parameter,value\n");
        for (int i = 0; i < 5; i++) {
            String id = "P" + i;
            for (int v = 0; v < 8; v++) {
                table.append(id + "," + 150 * v + "," + 45 * random.nextInt(4) + ",0." + random.nextInt(20, 70)
                        + ",90,40,30\n");
            }
            greatest.forEach((name, most) -> {
                String rest = "," + most * random.nextDouble(0.3, 1) + "\n";
                parameters.append("217," + id + "," + name + rest + "paper-217," + id + ","
                        + name.replace("eta_", "first_") + rest);
            });
        }
        Cli.ok(
                "predict",
                "--input",
                write("in.csv", table.toString()),
                "--parameters",
                write("p.csv", parameters.toString()),
                "--plugin-dir",
                FILES,
                "--out",
                folder);
        Map<String, List<Map<String, String>>> patients = Cli.rows(folder.resolve("patients.csv")).stream()
                .collect(Collectors.groupingBy(row -> row.get("patient")));
        assertEquals(5, patients.size());
        patients.values()
                .forEach(pair -> List.of("log_likelihood", "min_dose")
                        .forEach(column -> assertEquals(
                                Cli.number(pair.get(0), column), Cli.number(pair.get(1), column), 1e-6, column)));
    }

    @ParameterizedTest
    @Timeout(30)
    @CsvSource(
            delimiter = '|',
            value = {
                "rate: pace|rate: 1e5 * tanh(pace - odds)|no solution with first = -2",
                "rate: pace|rate: 1 + odds * odds|no solution with first = -2",
                "rate: pace|rate: log(first)|no solution with first = -2",
                "vaf: 1 /|vaf: 99 /|a fraction leaves 0 to 1",
                "rate: pace|rate: pace * sqrt(1 - t / 3000)|by day 3650",
                "rate: pace|rate: pace * after(odds)|only numbers and parameters",
                "unit: dose|unit: µg/week|line 5: 'µg/week' looks like a weekly dose",
                "[-9, 5]|3|line 4: the bounds of first",
                "scale: log|scale: log, scale: linear|line 5: 'scale' is given twice",
                "scale: log|scal: log|line 5: 'scal' is not a key",
                "grows:|threshold: 2 * hold\\ngrows:|its threshold and its growth disagree",
                "grows:|outcomes: {dose: {formula: odds, noise: normal}}\\ngrows:|a name of its own",
                "grows:|outcomes: {wbc: {formula: odds, noise: lognormal}}\\ngrows:|Did you mean 'log-normal'?",
                "start: first|start: odds|line 9: a start cannot use a state",
                ", rate: pace|''|line 9: this state has no 'rate'",
                "rate: pace|rate: paec|line 9",
                "odds: {|hold: {|is taken already",
                "[pace]|[]|is empty. Give a formula",
                "name: trend|name: general|already taken"
            })
    void faultyDynamicsAreRefused(String good, String bad, String cause) throws IOException {
        Cli.run("plugins", "check", write("x.yaml", TREND.replace(good, bad.replace("\\n", "\n"))))
                .refused("x.yaml", cause);
    }

    @Test
    @Tag("slow")
    void ownDynamicsGoThroughEveryStep() throws IOException {
        List<Object> plugin = List.of("--plugin-dir", write("trend.yaml", TREND));
        String design = IntStream.range(0, 48)
                .mapToObj(row -> "P" + row / 6 + "," + 150 * (row % 6) + "," + (row % 6 < 3 ? 45 : 135) + ",1,\n")
                .collect(Collectors.joining("", "patient,day,dose,vaf_measured,colonies\n", ""));
        Cli.ok(
                "simulate",
                "--model",
                "trend",
                "--design",
                write("design.csv", design),
                "--sigma-m",
                0.03,
                "--out",
                folder,
                plugin);
        Path out = folder.resolve("out");
        Cli.ok(
                "run",
                "--input",
                folder.resolve("cohort.csv"),
                "--models",
                "trend,1",
                "--backtest",
                500,
                "--plan",
                write("plan.csv", "plan,after,dose\nstop,0,0\n"),
                "--out",
                out,
                plugin);
        Map<String, String> ranked = Cli.rows(out.resolve("ranking.csv")).get(1);
        assertTrue(ranked.get("model").equals("trend") && Cli.number(ranked, "weight") > 0.9, ranked.toString());
        Cli.rows(out.resolve("plans.csv")).stream()
                .filter(row -> row.get("plan").equals("stop"))
                .forEach(row -> assertTrue(Cli.number(row, "p_growing") > 0.95, row.toString()));
        assertEquals(16, Cli.rows(out.resolve("backtest.csv")).size());
        Cli.ok(
                "forecast",
                "--population",
                out.resolve("population.json"),
                "--input",
                write("new.csv", "patient,day,dose,vaf\nN,0,90,0.5\nN,250,,0.5\nN,500,,0.5\nN,750,,0.5\nN,1000,,0.5\n"),
                "--out",
                folder.resolve("new"),
                plugin);
        Map<String, String> held = Cli.rows(folder.resolve("new/doses.csv")).get(0);
        assertEquals(90, Cli.number(held, "averaged_median"), 20, "a VAF that stays where it is has its minimal dose");
    }

    @Test
    void aNameThatWindowsAllowsNoFolderIsRefused() throws IOException {
        Cli.run("plugins", "check", write("x.yaml", TREND.replaceFirst("name: \\S+", "name: aux")))
                .refused("x.yaml", "Windows");
    }

    private Path withTraits(String lines, String hold) throws IOException {
        return Files.writeString(folder.resolve("trend.yaml"), """
                name: trend
                target: dynamics
                %s
                parameters:
                  first: [-9, 5]
                  hold: {bounds: [1, 2000], %s}
                states:
                  odds: {start: first, rate: 0.001 * (1 - d / hold)}
                vaf: 1 / (1 + exp(-odds))
                grows: [1 - d / hold]
                """.formatted(lines, hold));
    }

    @Test
    void aFileDeclaresItsFamilyAndTraitsAndIsFittedToTheVafAloneBesideColonies() throws IOException {
        Path plugin =
                withTraits("family: trends\ntraits: [serial-deviation, resistant-class]", "unit: dose, scale: log");
        Path out = folder.resolve("traits");

        Cli.ok(
                "run",
                "--input",
                Cli.EXAMPLE,
                "--plugin-dir",
                plugin,
                "--models",
                "1,trend",
                "--sigma-m",
                0.1,
                "--draws",
                50,
                "--max-sweeps",
                50,
                "--out",
                out);

        assertEquals("trends", Cli.rows(out.resolve("ranking.csv")).get(1).get("family"));
        assertTrue(Cli.rows(out.resolve("fits/trend/summary.csv")).stream()
                .map(row -> row.get("variable"))
                .toList()
                .containsAll(List.of("serial_sd", "resistant_share", "resistant_factor")));
    }

    @Test
    void aTraitOrAFamilyThatCannotHoldIsRefused() throws IOException {
        Cli.run("plugins", "check", withTraits("traits: resistant-class", "unit: dose"))
                .refused("trend.yaml", "a dose on a log scale");
        Cli.run("plugins", "check", withTraits("traits: [wandering]", "unit: dose"))
                .refused("trend.yaml, line 3", "serial-deviation");
        Cli.run("plugins", "check", withTraits("family: paper", "unit: dose"))
                .refused("trend.yaml", "other than 'paper'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,small-trend", "all,small-trend"})
    void thePapersMethodRefusesDynamicsWhateverTheirName(String models) throws IOException {
        Path plugin = write("x.yaml", TREND.replace("name: trend", "name: small-trend"));
        Cli.run(
                        "screen",
                        "--input",
                        Cli.EXAMPLE,
                        "--method",
                        "paper",
                        "--models",
                        models,
                        "--plugin-dir",
                        plugin,
                        "--out",
                        folder.resolve("out"))
                .refused("names a standalone model");
    }
}
