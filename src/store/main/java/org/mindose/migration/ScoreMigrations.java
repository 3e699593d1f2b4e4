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

/** The {@link Migrations} of the files that score models: those of the screen, of a fit and of the ranking. */
public final class ScoreMigrations {
    /** Version 5 only added fields, which version 6 no longer has. */
    public static final List<Consumer<JsonNode>> SCREEN = List.of(
            ScoreMigrations::screenToVersion2,
            ScoreMigrations::screenToVersion3,
            ScoreMigrations::screenToVersion4,
            root -> {},
            ScoreMigrations::screenToVersion6);

    public static final List<Consumer<JsonNode>> FIT =
            List.of(root -> fitToVersion2(root.path("score")), root -> fitToVersion3(root.path("score")));

    public static final List<Consumer<JsonNode>> RANKING = List.of(
            ScoreMigrations::rankingToVersion2,
            root -> root.path("ranking").path("rows").forEach(row -> fitToVersion3(row.path("fit"))),
            ScoreMigrations::rankingToVersion4);

    private ScoreMigrations() {}

    /** Version 1 did not record which searches stopped at their cap, so none is warned of. It has no standalone model and no brief fit. */
    private static void screenToVersion2(JsonNode root) {
        if (root instanceof ObjectNode file) {
            file.putArray("brief");
        }
        for (JsonNode score : root.path("models")) {
            if (score instanceof ObjectNode fields) {
                fields.put("population_capped", false).put("standalone", false);
            }
        }
    }

    /** Version 2 did not record the clones, so every screened model counts as distinct. */
    private static void screenToVersion3(JsonNode root) {
        if (root instanceof ObjectNode file) {
            file.putArray("clones").add("het").add("hom");
        }
    }

    /** Version 3 gave each model a brief fit or a full one. */
    private static void screenToVersion4(JsonNode root) {
        if (root instanceof ObjectNode file) {
            ObjectNode efforts = file.putObject("efforts");
            file.path("shortlist").forEach(model -> efforts.put(model.asText(), Effort.FULL.label()));
            file.path("brief").forEach(model -> efforts.put(model.asText(), Effort.BRIEF.label()));
        }
    }

    /** Up to version 5 there are no families and no visits were held out, so each standalone model is a family and they tie. */
    private static void screenToVersion6(JsonNode root) {
        if (root instanceof ObjectNode file) {
            file.putArray("families");
        }
        root.path("models")
                .forEach(score -> putFamily(((ObjectNode) score).put("averaged", true), score.path("model")));
    }

    /** Gives a model of an earlier release its family. */
    private static void putFamily(JsonNode record, JsonNode model) {
        if (record instanceof ObjectNode fields) {
            fields.put("family", fields.path("standalone").asBoolean() ? model.asText() : Model.PAPER);
        }
    }

    /** Version 1 of a fit's score has no brief fits, no acceptance rates and no marginal DIC. */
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

    /** Version 2 does not say how much of the marginal DIC's error is its integrals'. */
    private static void fitToVersion3(JsonNode score) {
        if (score.path("marginal_dic") instanceof ObjectNode fields) {
            fields.putNull("integral_error");
        }
    }

    /** Version 1 has no standalone model, and scores of version 1. */
    private static void rankingToVersion2(JsonNode root) {
        for (JsonNode row : root.path("ranking").path("rows")) {
            if (row instanceof ObjectNode fields) {
                fitToVersion2(fields.put("standalone", false).path("fit"));
            }
        }
    }

    /** Version 3 has no families. Its weights stay as they were, and it reported the selected model whether or not that had converged. */
    private static void rankingToVersion4(JsonNode root) {
        if (root.path("ranking") instanceof ObjectNode ranking) {
            Map<String, Double> weights = new TreeMap<>();
            for (JsonNode row : ranking.path("rows")) {
                putFamily(row, row.path("fit").path("model"));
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
}
