package org.mindose.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.mindose.model.ModelSpace;
import org.mindose.study.Calibration;
import org.mindose.study.CohortScore;
import org.mindose.study.PatientRanks;
import org.mindose.study.PlanScore;

/** {@code score.json}: one task's part of a study. */
public record ScoreFile(List<CohortScore> cohorts, List<Calibration> replicates, List<PlanScore> plans) {
    private static final String NAME = "score.json";
    private static final String WRITER = "study score";
    private static final List<Consumer<JsonNode>> MIGRATIONS = List.of(ScoreFile::toVersion2, ScoreFile::toVersion3);

    /** Reads and joins the scores under a study's folder, in an order that does not depend on the folders' names. */
    public static ScoreFile readAll(Path study) {
        List<ScoreFile> parts = Folders.holding(study.resolve("scores"), NAME, WRITER).stream()
                .map(folder -> Json.read(folder.resolve(NAME), ScoreFile.class, WRITER, MIGRATIONS))
                .toList();
        return new ScoreFile(
                parts.stream()
                        .flatMap(part -> part.cohorts.stream())
                        .sorted(Comparator.comparing(CohortScore::design)
                                .thenComparing(CohortScore::trueModel, ModelSpace.ORDER)
                                .thenComparing(CohortScore::seed))
                        .toList(),
                parts.stream()
                        .flatMap(part -> part.replicates.stream())
                        .sorted(Comparator.comparing(Calibration::model, ModelSpace.ORDER)
                                .thenComparing(Calibration::seed))
                        .toList(),
                parts.stream()
                        .flatMap(part -> part.plans.stream())
                        .sorted(Comparator.comparing(PlanScore::trueModel, ModelSpace.ORDER)
                                .thenComparing(PlanScore::seed))
                        .toList());
    }

    public void write(Output out) {
        out.write(NAME, Json.file(this, MIGRATIONS));
    }

    /** Version 1 ranks by each patient's AIC alone and without their ids, so they are numbered; its recoveries lack {@code at}. */
    private static void toVersion2(JsonNode root) {
        for (ObjectNode cohort : objects(root.path("cohorts"))) {
            ArrayNode patients = cohort.putArray("patients");
            for (JsonNode rank : cohort.path("patient_ranks")) {
                String id = Integer.toString(patients.size() + 1);
                patients.addObject().put("patient", id).putObject("ranks").set(PatientRanks.AIC, rank);
            }
            objects(cohort.path("recoveries")).forEach(recovery -> recovery.putNull("at"));
        }
    }

    /** Version 2 has no study of plans. */
    private static void toVersion3(JsonNode root) {
        if (root instanceof ObjectNode file) {
            file.putArray("plans");
        }
    }

    private static List<ObjectNode> objects(JsonNode array) {
        return array.valueStream()
                .filter(JsonNode::isObject)
                .map(ObjectNode.class::cast)
                .toList();
    }
}
