package org.mindose.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mindose.Cli;
import org.mindose.store.PopulationFile;

class PharmacokineticsTest {
    @TempDir
    Path folder;

    /** The expected value is the closed form, which SciPy confirms, on doses that follow B(t) = 90 (1 - exp(-τt)) in small steps. */
    @ParameterizedTest
    @CsvSource({"--pk, 7", "--pk-rate=0.1, 10"})
    void theOptionGivesTheCourseOfAGraduallyRisingDose(String option, double days) throws IOException {
        String steps = IntStream.range(0, 400)
                .mapToObj(i -> "S32," + i / 4.0 + "," + 90 * (1 - Math.exp(-(i + 0.5) / 4 / days)) + ",\n")
                .collect(Collectors.joining());
        double expected = vaf(steps);
        String sudden = "S32,0,90,\n";
        double effect = Math.abs(vaf(sudden) - expected);
        assertTrue(effect > 1e-4, "effect " + effect);
        assertEquals(expected, vaf(sudden, option), effect / 100);
    }

    private double vaf(String doses, String... options) throws IOException {
        Path table = Files.writeString(
                folder.resolve("table.csv"), "patient,day,dose,vaf,clones\n" + doses + "S32,100,,0.9\n");
        Path parameters = Files.write(
                folder.resolve("parameters.csv"),
                Cli.read(Cli.HOME.resolve("reference/exact/parameters.csv"))
                        .lines()
                        .filter(line -> line.startsWith("model,") || line.startsWith("217,S32,"))
                        .toList());
        Cli.ok("predict", "--input", table, "--parameters", parameters, "--out", folder, List.of(options));
        return Cli.number(Cli.rows(folder.resolve("predictions.csv")).get(0), "vaf");
    }

    @Test
    @Tag("slow")
    void itReachesEveryStepAndThePopulation() {
        List<String> common =
                Cli.words("--input", Cli.RESOURCES.resolve("released/ec13634/run/cohort.csv"), "--out", folder);
        Cli.ok("run", common, "--pk", "--models", 1, "--draws", 50, "--max-sweeps", 50);
        assertEquals(
                1.0 / 7,
                PopulationFile.read(folder.resolve(PopulationFile.NAME)).pkRate(),
                1e-9);
        Cli.ok("dose", common);
        Cli.forgetOptions(folder);
        Cli.run("dose", common).refused("another --pk");
    }
}
