package org.mindose.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mindose.notice.Refusal;

class SchemaTest {
    private final Schema schema = new Schema(Project.SCHEMA);

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "sigmam|0.1|'--sigma_m'",
                "criterion|dicc|'dic'",
                "method|papr|'paper'",
                "seed|1.5|whole number",
                "sigma_m|0,1|decimals take a dot",
                "pk|yes|'true'",
                "input|true|value is missing",
                "draws|3|between 50",
                "max_memory|lots|8 GB",
                "resume|true|one dash"
            })
    void aMistypedParameterIsRefusedWithTheNearest(String name, String value, String advice) {
        String message = assertThrows(Refusal.class, () -> schema.check(Map.of(name, value)))
                .getMessage();
        assertTrue(message.contains(advice), message);
    }

    @Test
    void aStudysCommandKeepsWhatShapesItsResults() {
        assertEquals(
                "./nextflow run . --study design --design 'my $HOME.csv'",
                schema.command(Map.of(
                        "design", "my $HOME.csv", "study", "design", "seed", "1", "outdir", "here", "max_cpus", "2")));
    }

    @Test
    void theHelpGivesEveryParameterOfTheInterfaceWithItsDefault() {
        for (String name :
                "input outdir seed models plugin_dir method criterion sigma_m max_dose constants observations design columns dose_unit vaf_unit pk pk_rate covariates priors study help"
                        .split(" ")) {
            assertTrue(
                    schema.help()
                            .lines()
                            .anyMatch(line -> line.startsWith("  --" + name + " ") && line.contains("Default: ")),
                    name);
        }
    }

    @Test
    void quotedWordsReachTheProgramAsTheyAre(@TempDir Path folder) throws IOException {
        String hostile = "vaf=it's $(touch x) `id` \"a\" \\ ;*";
        Process shell = new ProcessBuilder("bash", "-c", "printf %s " + Plan.quote(List.of(hostile)))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        assertEquals(List.of(hostile), shell.inputReader().lines().toList());
    }
}
