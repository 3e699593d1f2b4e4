package org.mindose.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mindose.Cli;
import org.mindose.store.TruthFile;

@Tag("slow")
class RobustnessTest {
    @TempDir
    Path folder;

    private TruthFile simulate(String world, Object... options) {
        Cli.ok("simulate", "--model", world, "--out", folder, Cli.words(options));
        return TruthFile.read(folder);
    }

    /** The expected dose is the one that the world's formula states, by hand. */
    @ParameterizedTest
    @CsvSource({
        "world-plateau, 20, 0.45, 0.45",
        "world-late, 28, 0.35, 0.4",
        "world-kink, 18, 0.5, 0.4",
        "world-vaf-alone, 20, 0.45, 0.45"
    })
    void theTrueDoseIsThatOfTheNeediestClone(String world, double typical, double spread, double jump) {
        Collection<TruthFile.Truth> patients = simulate(world).patients().values();
        for (TruthFile.Truth patient : patients) {
            double need = patient.parameters().entrySet().stream()
                    .filter(entry -> entry.getKey().endsWith("_need"))
                    .mapToDouble(Map.Entry::getValue)
                    .max()
                    .orElseThrow();
            double dose = typical * Math.exp(spread * need + jump * (1 + Math.tanh(20 * (need - 1.5))));
            assertEquals(dose > 180 ? Double.POSITIVE_INFINITY : dose, patient.minDose(), 1e-4);
        }
        assertEquals(
                Set.of(1, 2),
                patients.stream()
                        .map(patient -> patient.responseFactors().size())
                        .collect(Collectors.toSet()));
    }

    @Test
    void theShapesPassAPluginsChecksAndAreInNoModel() {
        Cli.ok("plugins", "check", Cli.HOME.resolve("data/worlds"));
        assertFalse(Cli.ok("models").out().matches("(?s).*(plateau|waking).*"));
        Cli.run("fit", "--model", "world-kink", "--input", Cli.EXAMPLE, "--out", folder)
                .refused("is no model");
        Cli.run("simulate", "--model", "world-knik", "--out", folder).refused("world-kink");
    }

    @Test
    void vafAloneHidesTheClones() {
        assertEquals(
                Map.of("sigma_m", 0.08, "vaf_freedom", 4.0, "vaf_power", 1.0),
                simulate("world-vaf-alone").noise());
        Cli.rows(folder.resolve("cohort.csv"))
                .forEach(row -> assertEquals("", row.get("clones") + row.getOrDefault("het", "")));
    }

    /** The table is worked out again from doses.csv and truth.json. */
    @Test
    void theTableScoresTheAveragedDoses() {
        TruthFile truth = simulate("world-late", "--design", Cli.HOME.resolve("data/design-small.csv"));
        Path cohort = folder.resolve("cohort.csv");
        Cli.analyse(cohort, folder, "199,217", 50);
        Cli.ok("study", "score", "--input", cohort, "--from", folder, "--out", folder.resolve("study/scores/1"));
        Cli.ok("study", "tabulate", "--study", "robustness", "--out", folder.resolve("study"));

        List<Map<String, String>> doses = Cli.rows(folder.resolve("doses.csv"));
        double[] real = doses.stream()
                .mapToDouble(row -> Math.min(180, truth.of(row.get("patient")).minDose()))
                .toArray();
        double guess = new org.apache.commons.math3.stat.descriptive.rank.Median().evaluate(real);
        Map<String, Double> sums = new TreeMap<>();
        for (int i = 0; i < real.length; i++) {
            double lower = Math.min(180, Cli.number(doses.get(i), "averaged_lower"));
            double upper = Math.min(180, Cli.number(doses.get(i), "averaged_upper"));
            double miss = real[i] < lower ? lower - real[i] : real[i] > upper ? real[i] - upper : 0;
            Map.of(
                            "mean_error",
                            Math.abs(Math.min(180, Cli.number(doses.get(i), "averaged_median")) - real[i]),
                            "guess_mean_error",
                            Math.abs(guess - real[i]),
                            "coverage",
                            miss == 0 ? 1.0 : 0.0,
                            "too_low",
                            real[i] > upper ? 1.0 : 0.0,
                            "interval_score",
                            upper - lower + 40 * miss)
                    .forEach((column, value) -> sums.merge(column, value, Double::sum));
        }
        Map<String, String> row =
                Cli.rows(folder.resolve("study/robustness.csv")).get(0);
        sums.forEach((column, sum) -> assertEquals(sum / real.length, Cli.number(row, column), 0.01, column));
        assertFalse(Cli.read(folder.resolve("study/report.html")).contains("true model"));
    }
}
