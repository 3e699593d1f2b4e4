package org.mindose.migration;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.mindose.model.Model;
import org.mindose.screen.Effort;

/** Lists the {@link Migrations} of the files that score models: those of the screen, of a fit and of the ranking. */
public final class ScoreMigrations {
    /** The migrations of {@code screen.json}. */
    public static final List<Consumer<ObjectNode>> SCREEN = List.of(
            ScoreMigrations::screenToVersion2,
            ScoreMigrations::screenToVersion3,
            ScoreMigrations::screenToVersion4,
            // From version 4 to 5 nothing changes here: version 5 only added fields that version 6 dropped again.
            file -> {},
            ScoreMigrations::screenToVersion6);

    /** The migrations of {@code fit.json}. */
    public static final List<Consumer<ObjectNode>> FIT = List.of(
            file -> fitToVersion2(file.path("score")),
            file -> fitToVersion3(file.path("score")),
            file -> fitToVersion4(file.path("score")));

    /** The migrations of {@code ranking.json}. */
    public static final List<Consumer<ObjectNode>> RANKING = List.of(
            ScoreMigrations::rankingToVersion2,
            ScoreMigrations::rankingToVersion3,
            ScoreMigrations::rankingToVersion4,
            ScoreMigrations::rankingToVersion5);

    private ScoreMigrations() {}

    /**
     * From version 1 to 2: adds an empty list of brief fits, and marks each model as not standalone. Version 1 did not
     * record which searches stopped at their iteration limit, so none is marked as having done so.
     */
    private static void screenToVersion2(ObjectNode file) {
        file.putArray("brief");
        for (ObjectNode score : Migrations.objects(file.path("models"))) {
            score.put("population_capped", false).put("standalone", false);
        }
    }

    /** From version 2 to 3: records both clones as present, so that every screened model counts as distinct. */
    private static void screenToVersion3(ObjectNode file) {
        file.putArray("clones").add("het").add("hom");
    }

    /** From version 3 to 4: replaces the list of brief fits by an effort, brief or full, for each model. */
    private static void screenToVersion4(ObjectNode file) {
        ObjectNode efforts = file.putObject("efforts");
        file.path("shortlist").forEach(model -> efforts.put(model.asText(), Effort.FULL.label()));
        file.path("brief").forEach(model -> efforts.put(model.asText(), Effort.BRIEF.label()));
    }

    /**
     * From version 5 to 6: gives each model a family and includes it in the average. No visits were held out, so the
     * families have no scores and tie.
     */
    private static void screenToVersion6(ObjectNode file) {
        file.putArray("families");
        for (ObjectNode score : Migrations.objects(file.path("models"))) {
            score.put("averaged", true);
            putFamily(score, score.path("model").asText());
        }
    }

    /** Makes a standalone model a family of its own, and puts any other model in the paper's family. */
    private static void putFamily(ObjectNode score, String model) {
        score.put("family", score.path("standalone").asBoolean() ? model : Model.PAPER);
    }

    /**
     * From version 1 to 2 of a fit's score: marks the fit as not brief, and adds an empty list of acceptance rates and
     * an unknown marginal DIC.
     */
    private static void fitToVersion2(JsonNode score) {
        if (score instanceof ObjectNode fields) {
            fields.put("brief", false).putArray("kernels");
            fields.putObject("marginal_dic")
                    .putNull("effective_parameters")
                    .putObject("criterion")
                    .putNull("value")
                    .putNull("mcse");
        }
    }

    /** From version 2 to 3 of a fit's score: adds an unknown integration error to the marginal DIC. */
    private static void fitToVersion3(JsonNode score) {
        if (score.path("marginal_dic") instanceof ObjectNode fields) {
            fields.putNull("integral_error");
        }
    }

    /** From version 1 to 2: marks each model as not standalone, and migrates its fit's score to version 2. */
    private static void rankingToVersion2(ObjectNode file) {
        for (ObjectNode row : rankingRows(file)) {
            row.put("standalone", false);
            fitToVersion2(row.path("fit"));
        }
    }

    /** From version 2 to 3: migrates each fit's score to version 3. */
    private static void rankingToVersion3(ObjectNode file) {
        rankingRows(file).forEach(row -> fitToVersion3(row.path("fit")));
    }

    /**
     * From version 3 to 4: gives each model a family, whose weight is the sum of its models' stored weights. It also
     * sets {@code mechanism}, since version 3 always reported the selected model.
     */
    private static void rankingToVersion4(ObjectNode file) {
        if (file.path("ranking") instanceof ObjectNode ranking) {
            Map<String, Double> weights = new TreeMap<>();
            for (ObjectNode row : rankingRows(file)) {
                putFamily(row, row.path("fit").path("model").asText());
                weights.merge(row.path("family").asText(), row.path("weight").asDouble(), Double::sum);
            }
            ArrayNode families = ranking.put("mechanism", true).putArray("families");
            weights.forEach((name, weight) -> families.addObject()
                    .put("name", name)
                    .put("weight", weight)
                    .putNull("elpd")
                    .putNull("difference")
                    .putNull("standard_error"));
        }
    }

    private static List<ObjectNode> rankingRows(ObjectNode file) {
        return Migrations.objects(file.path("ranking").path("rows"));
    }

    /** From version 3 to 4 of a fit's score: adds an unknown marginal likelihood. */
    private static void fitToVersion4(JsonNode score) {
        if (score.path("marginal_dic") instanceof ObjectNode fields) {
            fields.putObject("minus_two_log_marginal_likelihood")
                    .putNull("value")
                    .putNull("mcse");
        }
    }

    /** From version 4 to 5: migrates each fit's score to version 4. */
    private static void rankingToVersion5(ObjectNode file) {
        file.path("ranking").path("rows").forEach(row -> fitToVersion4(row.path("fit")));
    }
}
