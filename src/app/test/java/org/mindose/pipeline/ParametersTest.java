package org.mindose.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mindose.Cli;
import org.mindose.Program;
import org.mindose.store.Checksums;

/** What the launch makes of the pipeline's parameters, without Nextflow. */
class ParametersTest {
    @TempDir
    Path folder;

    private JsonNode plan(Map<String, String> parameters) throws IOException {
        return new ObjectMapper()
                .readTree(Pipeline.plan(folder, parameters, true, false)
                        .succeeded()
                        .out());
    }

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
                "pk|yes|not a boolean",
                "input|true|value is missing",
                "draws|3|between 50",
                "max_memory|lots|8 GB",
                "maxCpus|2|'--max_cpus'",
                "resume|true|one dash",
                "iterations|1|no parameter",
                "queue|long|needs a scheduler",
                "container|x|needs a container engine",
                "months|3|needs --arms"
            })
    void aMistypedOrUselessParameterIsRefused(String name, String value, String advice) {
        Pipeline.plan(folder, Map.of(name, value), true, false).refused(advice);
    }

    @ParameterizedTest
    @CsvSource({"config_profile_description, false", "project, true", "clusterOptions, false", "igenomes_base, false"})
    void aSitesOwnParameterPasses(String name, boolean typed) {
        Cli plan = Pipeline.plan(folder, Map.of(name, "1", "models", "1"), typed, true)
                .succeeded();
        assertEquals(typed, plan.err().contains(name));
    }

    @ParameterizedTest
    @CsvSource({
        "sigmam, no parameter",
        "qeueu, no parameter",
        "sede, no parameter",
        "criterium, no parameter",
        "account, executor.account"
    })
    void aConfigurationsMisspellingIsRefused(String name, String advice) {
        Pipeline.plan(folder, Map.of(name, "1"), false, true).refused(advice);
    }

    @Test
    void aStepGetsTheParametersThatItsCommandTakesAndTheProduct() throws IOException {
        JsonNode steps = plan(Map.of(
                        "input",
                        Cli.EXAMPLE.toString(),
                        "models",
                        "1",
                        "maxDose",
                        "200",
                        "criterion",
                        "loo",
                        "dose_unit",
                        "week",
                        "draws",
                        "60"))
                .get("steps");
        assertEquals(
                "--dose-unit=week --max-dose=200", steps.at("/check/options").asText());
        assertEquals("--max-dose=200", steps.at("/screen/options").asText());
        assertTrue(steps.at("/fits/options").asText().endsWith("--draws=60 --max-dose=200"));
        assertEquals("--criterion=loo", steps.at("/rank/options").asText());
        String product = Checksums.of(Cli.HOME.resolve("lib/mindose.jar")).substring(0, 24) + "/mindose.jar";
        steps.forEach(step -> assertTrue(step.get("files").toString().contains(product), step.toString()));
    }

    @Test
    void aStudysCommandKeepsWhatShapesItsResults() throws IOException {
        JsonNode plan = plan(Map.of("true_models", "199", "study", "design", "outdir", "here", "max_cpus", "2"));
        assertEquals(
                "'--command=./nextflow run . --study design --true_models 199' --study=design",
                plan.at("/steps/tabulate/options").asText());
    }

    @Test
    void anAddedShapeThatNoModelUsesIsNoted() {
        assertTrue(Pipeline.plan(folder, Map.of("plugin_dir", "extras", "models", "1"), true, false)
                .succeeded()
                .err()
                .contains("add ',delta=emax' to it"));
    }

    /** The names are those that users script against. */
    @Test
    void theHelpGivesEveryParameterOfTheInterface() throws IOException {
        String help = plan(Map.of("help", "true")).get("help").asText();
        String names =
                "input outdir seed models plugin_dir method criterion sigma_m max_dose constants observations design columns dose_unit vaf_unit mapping gene pk pk_rate covariates priors backtest plan optimise study help";
        Stream.of(names.split(" ", -1)).forEach(name -> assertTrue(help.contains("\n  --" + name + " "), name));
        assertFalse(help.contains("${"), help);
    }

    @Test
    void quotedWordsReachTheProgramAsTheyAre() {
        String awkward = "vaf=it's $(touch x) `id` \"a\" \\ ;*";
        assertEquals(
                awkward,
                Program.run(folder, "bash", "-c", "printf %s " + PipelinePlan.quote(List.of(awkward)))
                        .succeeded()
                        .err());
    }
}
