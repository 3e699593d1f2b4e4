package org.mindose.migration;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mindose.cohort.Dose;
import org.mindose.study.PatientRanks;

/** The migrations of JSON files. In each list, the first turns version 1 into version 2, and so on. */
public final class Migrations {
    /** Version 1 has no plans, version 2 no drugs, gene or dates, and version 3 gives the VAF's unit only in a note. */
    public static final List<Consumer<JsonNode>> INTAKE = List.of(
            root -> ((ObjectNode) root).putArray("plans"),
            Migrations::addTreatment,
            root -> ((ObjectNode) root)
                    .put("percentages", root.path("assumptions").toString().contains(" holds percentages.")),
            MergedWarnings::inWarnings);

    /** Version 1 does not say which sets tied. */
    public static final List<Consumer<JsonNode>> NOISE = List.of(
            root -> root.path("choice").path("candidates").forEach(set -> ((ObjectNode) set).put("tied", false)));

    /** Version 1 has no answer in words, and version 2 is always of a run without a backtest. */
    public static final List<Consumer<JsonNode>> SUMMARY = List.of(
            root -> ((ObjectNode) root).putArray("answer"),
            root -> ((ObjectNode) root).put("command", "run").putNull("backtest"),
            MergedWarnings::inWarnings);

    /** Version 1 has no priors and no covariates, version 2 no backtest and no fingerprints, and version 3 no origin. */
    public static final List<Consumer<JsonNode>> POPULATION = List.of(
            root -> List.of("priors", "covariates").forEach(((ObjectNode) root)::putArray),
            root -> ((ObjectNode) root)
                    .putNull("backtest")
                    .putObject("fingerprints")
                    .putArray("values"),
            Migrations::addOrigin,
            MergedWarnings::inWarnings);

    public static final List<Consumer<JsonNode>> STUDY =
            List.of(Migrations::studyToVersion2, Migrations::studyToVersion3, MergedWarnings::inScores);

    /** Version 1 has no outcome but the VAF. */
    public static final List<Consumer<JsonNode>> HINDCAST =
            List.of(root -> root.withObjectProperty("hindcast").putArray("outcomes"));

    private Migrations() {}

    /** Gives the provenance in a file of an earlier release the field that it lacks. */
    public static void completeProvenance(JsonNode file) {
        if (file.path("basis") instanceof ObjectNode stored && !stored.has("further")) {
            stored.putObject("further");
        }
    }

    private static void addTreatment(JsonNode root) {
        ((ObjectNode) root).put("gene", "JAK2").putObject("starts");
        for (JsonNode plan : root.path("plans")) {
            ((ObjectNode) plan).putObject("other_drugs");
            plan.path("doses")
                    .forEach(dose -> ((ObjectNode) dose).put("product", "").put("interval", Dose.WEEK));
        }
    }

    /** Version 3 names any gene but JAK2 in a warning. Its fingerprints were made from measurements, and only their number is kept. */
    private static void addOrigin(JsonNode root) {
        Matcher gene = Pattern.compile("The gene is (\\w+), but")
                .matcher(root.path("warnings").toString());
        ObjectNode origin = ((ObjectNode) root)
                .putObject("origin")
                .put("gene", gene.find() ? gene.group(1) : "JAK2")
                .put("patients", root.path("fingerprints").path("values").size())
                .put("synthetic", false)
                .put("recorded", false);
        List.of("products", "other_drugs").forEach(origin::putArray);
        ((ObjectNode) root).putObject("fingerprints").putArray("values");
    }

    /** Version 1 ranks by each patient's AIC alone and without their ids, so they are numbered; its recoveries lack {@code at}. */
    private static void studyToVersion2(JsonNode root) {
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
    private static void studyToVersion3(JsonNode root) {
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
