package org.mindose.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mindose.Cli;

/** What Stan's readers need of the files; docs/scripting.md has the recipes that were run on them. */
class DrawFilesTest {
    @TempDir
    static Path fit;

    @BeforeAll
    static void fit() throws IOException {
        Path table = Files.writeString(fit.resolve("table.csv"), """
                patient,day,dose,vaf,clones
                A,0,90,0.4,het
                A,200,,0.3,het
                B,0,45,0.8,hom
                B,300,,0.7,hom
                B,500,,0.5,hom
                """);
        Cli.ok("fit", "--input", table, "--model", 1, "--draws", 50, "--max-sweeps", 100, "--out", fit);
    }

    @Test
    void eachArrayIsWholeAndInOnePiece() {
        String text = Cli.read(fit.resolve("chain-1.csv"));
        assertTrue(text.contains(",deviance,eta_het.1,eta_het.2,eta_hom.1,eta_hom.2,k_m.1,k_m.2,"), text);
        assertTrue(text.contains("algorithm = ") && text.endsWith("\n#\n# End of the draws\n"));
        Map<String, String> draw = Cli.rows(text, ',').get(0);
        assertEquals("NaN", draw.get("eta_hom.1"));
        assertTrue(Cli.number(draw, "eta_hom.2") > 0);
    }

    @Test
    void theVisitsOfEachDrawSumToItsDeviance() throws IOException {
        List<Map<String, String>> draws = Cli.rows(fit.resolve("chain-3.csv"));
        try (InputStream in = new GZIPInputStream(Files.newInputStream(fit.resolve("log-lik-3.csv.gz")))) {
            List<Map<String, String>> logs = Cli.rows(new String(in.readAllBytes(), StandardCharsets.UTF_8), ',');
            assertEquals(50, logs.size());
            for (int t = 0; t < logs.size(); t++) {
                assertEquals(5, logs.get(t).size());
                assertEquals(
                        Cli.number(draws.get(t), "deviance"),
                        -2
                                * logs.get(t).values().stream()
                                        .mapToDouble(Double::parseDouble)
                                        .sum(),
                        1e-3);
            }
        }
    }
}
