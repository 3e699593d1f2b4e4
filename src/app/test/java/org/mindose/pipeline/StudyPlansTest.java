package org.mindose.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mindose.Cli;

/** What a study plans at launch, without Nextflow. */
class StudyPlansTest {
    private static final String ONE_VISIT = "patient,day,dose,colonies\nA,0,90,100\n";

    @TempDir
    Path folder;

    static List<Path> published() throws IOException {
        try (Stream<Path> all = Files.list(Cli.HOME.resolve("results/validation"))) {
            return all.filter(study -> Files.exists(study.resolve("cohorts.csv")))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("published")
    void aPublishedCommandPlansTheCohortsOfItsTable(Path study) throws IOException {
        String command = Cli.read(study.resolve("command.txt")).strip();
        Map<String, String> parameters = Pattern.compile("--(\\w+) (\\S+)")
                .matcher(command)
                .results()
                .collect(Collectors.toMap(found -> found.group(1), found -> found.group(2)));

        assertEquals(
                Cli.rows(study.resolve("cohorts.csv")).stream()
                        .map(row -> row.get("design") + "." + row.get("true_model") + "." + row.get("seed"))
                        .sorted()
                        .toList(),
                cohorts(plan(parameters)));
    }

    @Test
    void aVariantWithoutMeasurementsIsLeftOutOrRefusedByName() throws IOException {
        Path design = Files.writeString(folder.resolve("one.csv"), ONE_VISIT);
        Cli plan = plan(Map.of("study", "design", "design", design.toString(), "true_models", "199"));
        assertEquals(List.of("constant-dose.199.1", "given.199.1", "half-the-visits.199.1"), cohorts(plan));
        assertTrue(
                plan.err().contains("no-day-0 is left out") && plan.err().contains("nothing is simulated for vaf"),
                plan.err());
        Cli.run("simulate", "--design", design, "--variant", "vaf-alone", "--out", folder.resolve("out"))
                .refused("vaf-alone", "no measurement");
    }

    @Test
    void designsWithOtherPatientsAreNotAPairedComparison() throws IOException {
        Path designs = Files.createDirectory(folder.resolve("designs"));
        Map<String, String> parameters = Map.of("study", "design", "design", designs.toString());
        Files.writeString(designs.resolve("a.csv"), ONE_VISIT);
        Files.writeString(designs.resolve("b.csv"), ONE_VISIT.replace("90", "45"));
        assertFalse(plan(parameters).succeeded().err().contains("differ in their ids"));
        Files.writeString(designs.resolve("c.csv"), ONE_VISIT.replace("A", "B"));
        assertTrue(plan(parameters).succeeded().err().contains("differ in their ids"));
        plan(Map.of("study", "selection", "design", designs.toString())).refused("--study design");
    }

    @Test
    void anotherReplicateKeepsTheBatches() throws IOException {
        ObjectMapper mapper = new ObjectMapper();
        assertEquals(
                mapper.readTree(plan(Map.of("study", "selection", "true_models", "199"))
                                .succeeded()
                                .out())
                        .get("batches"),
                mapper.readTree(plan(Map.of("study", "selection", "true_models", "199", "replicates", "2"))
                                .out())
                        .get("batches"));
    }

    private static List<String> cohorts(Cli plan) throws IOException {
        return new ObjectMapper()
                .readTree(plan.succeeded().out())
                .get("jobs")
                .valueStream()
                .map(job -> job.at("/run/id").asText())
                .sorted()
                .toList();
    }

    private Cli plan(Map<String, String> given) throws IOException {
        return Pipeline.plan(folder, given, true, false);
    }
}
