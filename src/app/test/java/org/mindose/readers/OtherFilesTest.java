package org.mindose.readers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mindose.Cli;
import org.mindose.store.TruthFile;

class OtherFilesTest {
    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gamma_wt = 1/200 # slower\n",
                "gamma_wt: 0.005",
                "{\"gamma_wt\": 0.005, \"chi\": 0.1}",
                "My constants\r\nName;Value\r\ngamma_wt;0,005\r\n",
                "gamma_wt,5e-3\n"
            })
    void theBoundsOfGammaFollowTheConstants(String text) throws IOException {
        String listed =
                Cli.ok("plugins", "--constants", file("constants.txt", text)).out();
        assertTrue(
                listed.contains("days [10, 200]")
                        && listed.contains("slope [-190, 0]")
                        && listed.contains("slope [0, 0.095]"),
                listed);
    }

    @ParameterizedTest
    @CsvSource({
        "delta_n = 1,Did you mean 'delta_",
        "chi = 1.5,between 0 and 1",
        "alpha = fast,not a number",
        "nothing here,sets no constant"
    })
    void badConstantsAreRefused(String text, String cause) throws IOException {
        Cli.run("models", "--constants", file("constants.txt", text)).refused("constants.txt", cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"name,value\nchi,NaN\nalpha,0.03\n", "name,value\nalpha,0.03\ngamma_wt,\n"})
    void aConstantWithoutAValueIsNoFootnote(String text) throws IOException {
        Cli.run("models", "--constants", file("constants.csv", text)).refused("has no value");
    }

    @Test
    void aUsersDesignAndDistributionsDriveTheSimulation() throws IOException {
        Path design = file("design.csv", "Plan\nID;Day;Dose (µg);colonies;clones\nA;0;67,5;40;het\nA;100;;60;\n");
        Cli.ok(
                "simulate",
                "--model",
                199,
                "--design",
                design,
                "--laws",
                file(
                        "laws.csv",
                        "parameter;shape;mean;sd\ndelta_het_baseline;affine;0,1;0\ndelta_het_slope;affine;-0,4;0\n"),
                "--out",
                folder.resolve("out"));
        assertEquals(
                180 * 0.1 / 0.4, TruthFile.read(folder.resolve("out")).of("A").minDose(), 1e-9);
        assertEquals(
                List.of(40.0, 60.0),
                Cli.rows(folder.resolve("out/cohort.csv")).stream()
                        .map(row -> Cli.number(row, "wt") + Cli.number(row, "het"))
                        .toList());
        Cli.run(
                        "simulate",
                        "--laws",
                        file("bad.csv", "parameter,shape,a,b\ndelta_het_slop,affine,0,1\n"),
                        "--out",
                        folder)
                .refused("bad.csv, row 2", "delta_het_slope of affine");
    }

    @Test
    void parametersOutsideTheirBoundsAreRefused() throws IOException {
        Cli.run(
                        "predict",
                        "--input",
                        Cli.EXAMPLE,
                        "--parameters",
                        file("p.csv", "model,patient,parameter,value\n1,S03,k_m,25\n"),
                        "--out",
                        folder)
                .refused("p.csv, row 2, patient 'S03'", "[1, 20]");
    }
}
