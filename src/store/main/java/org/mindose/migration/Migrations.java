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

/**
 * Lists the migrations of each JSON format. In each list, the first turns version 1 into version 2, and so on. A new or
 * renamed field needs a new migration at the end of its list, which also raises the version that is written.
 */
public final class Migrations {
    /** The migrations of {@code intake.json}. */
    public static final List<Consumer<ObjectNode>> INTAKE = List.of(
            Migrations::intakeToVersion2,
            Migrations::intakeToVersion3,
            Migrations::intakeToVersion4,
            MergedWarnings::inWarnings);

    /** The migrations of {@code noise.json}. */
    public static final List<Consumer<ObjectNode>> NOISE = List.of(Migrations::noiseToVersion2);

    /** The migrations of {@code summary.json}. */
    public static final List<Consumer<ObjectNode>> SUMMARY =
            List.of(Migrations::summaryToVersion2, Migrations::summaryToVersion3, MergedWarnings::inWarnings);

    /** The migrations of {@code population.json}. */
    public static final List<Consumer<ObjectNode>> POPULATION = List.of(
            Migrations::populationToVersion2,
            Migrations::populationToVersion3,
            Migrations::populationToVersion4,
            MergedWarnings::inWarnings);

    /** The migrations of a study's {@code score.json}. */
    public static final List<Consumer<ObjectNode>> STUDY =
            List.of(Migrations::studyToVersion2, Migrations::studyToVersion3, MergedWarnings::inScores);

    /** The migrations of {@code hindcast.json}. */
    public static final List<Consumer<ObjectNode>> HINDCAST = List.of(Migrations::hindcastToVersion2);

    private Migrations() {}

    /**
     * Adds an empty {@code further} to a file's provenance if it has none. This applies to every version, since the
     * field is also left out today when it is empty.
     */
    public static void completeProvenance(ObjectNode file) {
        if (file.path("basis") instanceof ObjectNode provenance && !provenance.has("further")) {
            provenance.putObject("further");
        }
    }

    /** From version 1 to 2: adds an empty list of plans. */
    private static void intakeToVersion2(ObjectNode file) {
        file.putArray("plans");
    }

    /**
     * From version 2 to 3: sets the gene to JAK2 and adds an empty map of start dates. Each plan gets no other drugs,
     * and each of its doses becomes a weekly injection of an unnamed product.
     */
    private static void intakeToVersion3(ObjectNode file) {
        file.put("gene", "JAK2").putObject("starts");
        for (ObjectNode plan : objects(file.path("plans"))) {
            plan.putObject("other_drugs");
            for (ObjectNode dose : objects(plan.path("doses"))) {
                dose.put("product", "").put("interval", Dose.WEEK);
            }
        }
    }

    /** From version 3 to 4: adds whether the VAF was in percent, which version 3 said only in an assumption. */
    private static void intakeToVersion4(ObjectNode file) {
        file.put("percentages", file.path("assumptions").toString().contains(" holds percentages."));
    }

    /** From version 1 to 2: marks each candidate set of observation models as not tied. */
    private static void noiseToVersion2(ObjectNode file) {
        objects(file.path("choice").path("candidates")).forEach(candidate -> candidate.put("tied", false));
    }

    /** From version 1 to 2: adds an empty answer in words. */
    private static void summaryToVersion2(ObjectNode file) {
        file.putArray("answer");
    }

    /** From version 2 to 3: sets the command to {@code run}, without a backtest. */
    private static void summaryToVersion3(ObjectNode file) {
        file.put("command", "run").putNull("backtest");
    }

    /** From version 1 to 2: adds empty lists of changed priors and of covariates. */
    private static void populationToVersion2(ObjectNode file) {
        file.putArray("priors");
        file.putArray("covariates");
    }

    /** From version 2 to 3: adds a null backtest and an empty list of the patients' fingerprints. */
    private static void populationToVersion3(ObjectNode file) {
        file.putNull("backtest").putObject("fingerprints").putArray("values");
    }

    /**
     * From version 3 to 4: adds the cohort's origin and empties the fingerprints. The gene is JAK2 unless a warning
     * names another. The old fingerprints were computed from measurements, so only their number is kept, as the number
     * of patients.
     */
    private static void populationToVersion4(ObjectNode file) {
        Matcher gene = Pattern.compile("The gene is (\\w+), but")
                .matcher(file.path("warnings").toString());
        ObjectNode origin = file.putObject("origin")
                .put("gene", gene.find() ? gene.group(1) : "JAK2")
                .put("patients", file.path("fingerprints").path("values").size())
                .put("synthetic", false)
                .put("recorded", false);
        origin.putArray("products");
        origin.putArray("other_drugs");
        file.putObject("fingerprints").putArray("values");
    }

    /**
     * From version 1 to 2: turns each cohort's list of ranks by AIC into a record for each patient, and gives each
     * recovery a null {@code at}. Version 1 has no patient ids, so the patients are numbered.
     */
    private static void studyToVersion2(ObjectNode file) {
        for (ObjectNode cohort : objects(file.path("cohorts"))) {
            ArrayNode patients = cohort.putArray("patients");
            for (JsonNode rank : cohort.path("patient_ranks")) {
                String id = Integer.toString(patients.size() + 1);
                patients.addObject().put("patient", id).putObject("ranks").set(PatientRanks.AIC, rank);
            }
            objects(cohort.path("recoveries")).forEach(recovery -> recovery.putNull("at"));
        }
    }

    /** From version 2 to 3: adds an empty list of scored plans. */
    private static void studyToVersion3(ObjectNode file) {
        file.putArray("plans");
    }

    /** From version 1 to 2: adds an empty list of outcomes other than the VAF. */
    private static void hindcastToVersion2(ObjectNode file) {
        file.withObjectProperty("hindcast").putArray("outcomes");
    }

    /** Returns the objects in an array. Anything else in a damaged file is left for the reader to refuse. */
    static List<ObjectNode> objects(JsonNode array) {
        return array.valueStream()
                .filter(JsonNode::isObject)
                .map(ObjectNode.class::cast)
                .toList();
    }
}
