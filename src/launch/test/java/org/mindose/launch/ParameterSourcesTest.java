package org.mindose.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mindose.notice.Refusal;

class ParameterSourcesTest {
    private final Schema schema = new Schema(Project.SCHEMA);
    private final List<String> notes = new ArrayList<>();

    @TempDir
    Path folder;

    private Map<String, String> check(String name, String arguments) throws IOException {
        Files.writeString(folder.resolve("site.config"), "params.iterations = 1\nincludeConfig 'more.config'");
        Files.writeString(
                folder.resolve("more.config"), "process.clusterOptions = { params.project + params.clusterOptions }");
        Files.writeString(folder.resolve("my params.json"), "{\"chains\": 2}");
        Launch launch = new Launch(
                Map.of(name, "1"), "nextflow run . " + arguments, List.of("site.config"), folder.toString(), "", "");
        return schema.check(new ParameterSources(launch).ours(schema.names(), notes::add));
    }

    @ParameterizedTest
    @CsvSource({
        "config_profile_description, '', 0",
        "project, --project 1, 0",
        "clusterOptions, '', 0",
        "igenomes_base, -params-file my params.json, 1",
        "iterations, '', 1"
    })
    void aSitesOwnParameterPassesAndIsNotedIfNothingUsesIt(String name, String arguments, int noted)
            throws IOException {
        assertEquals(schema.check(Map.of()), check(name, arguments));
        assertEquals(noted, notes.stream().filter(note -> note.contains(name)).count());
    }

    @ParameterizedTest
    @CsvSource({
        "sigmam, ''",
        "maxCpus, ''",
        "qeueu, --qeueu 1",
        "sede, ''",
        "criterium, ''",
        "iterations, --iterations 1",
        "burnIn, --burn-in 1",
        "chains, -params-file my params.json -resume"
    })
    void aMisspellingOrATypedStrangerIsRefused(String name, String arguments) {
        String message =
                assertThrows(Refusal.class, () -> check(name, arguments)).getMessage();
        assertTrue(message.contains("There is no parameter --" + name), message);
    }
}
