package org.mindose.store;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.mindose.diagnostics.Estimate;
import org.mindose.rank.Criterion;
import org.mindose.rank.Dic;
import org.mindose.rank.Ranking;
import org.mindose.screen.Weights;

/** {@code ranking.json}, and the ranking's tables. */
public record RankingFile(@JsonProperty(Provenance.FIELD) Provenance provenance, Ranking ranking) {
    public static final String NAME = "ranking.json";
    private static final List<Consumer<JsonNode>> MIGRATIONS = List.of(
            RankingFile::toVersion2,
            root -> root.path("ranking").path("rows").forEach(row -> FitFile.toVersion3(row.path("fit"))),
            RankingFile::toVersion4);

    public static RankingFile read(Path folder) {
        return Json.read(folder.resolve(NAME), RankingFile.class, "rank", MIGRATIONS);
    }

    /** Version 1 has no standalone model, and scores of version 1. */
    private static void toVersion2(JsonNode root) {
        for (JsonNode row : root.path("ranking").path("rows")) {
            if (row instanceof ObjectNode fields) {
                FitFile.toVersion2(fields.put("standalone", false).path("fit"));
            }
        }
    }

    /** Version 3 has no families. Its weights stay as they were, and it reported the selected model whether or not that had converged. */
    private static void toVersion4(JsonNode root) {
        if (root.path("ranking") instanceof ObjectNode ranking) {
            Map<String, Double> weights = new TreeMap<>();
            for (JsonNode row : ranking.path("rows")) {
                ScreenFile.putFamily(row, row.path("fit").path("model"));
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

    public void write(Output out) {
        Csv table = new Csv(
                "model,dic,dic_mcse,p_d,dic_variance,elpd_loo,marginal_aic,weight,converged,selected,dic_marginal"
                        + ",marginal_aic_mcse,family,family_weight,elpd_held_out,elpd_held_out_diff,elpd_held_out_diff_se");
        Csv criteria = new Csv("model,criterion,value,mcse,best,tied_with_best,converged");
        for (Ranking.Row row : ranking.rows()) {
            Dic dic = row.fit().dic();
            Weights.Family family = ranking.familyOf(row);
            table.row(
                    row.model(),
                    dic.standard().value(),
                    dic.standard().mcse(),
                    dic.effectiveParameters(),
                    dic.byVariance().value(),
                    row.fit().elpdLoo().value(),
                    row.marginalAic().value(),
                    row.weight(),
                    row.fit().converged(),
                    row.equals(ranking.selected()),
                    Criterion.DIC_MARGINAL.of(row.fit(), row.marginalAic()).value(),
                    row.marginalAic().mcse(),
                    family.name(),
                    family.weight(),
                    family.elpd(),
                    family.difference(),
                    family.standardError());
        }
        for (Criterion criterion : Criterion.values()) {
            Function<Ranking.Row, Estimate> value = row -> criterion.of(row.fit(), row.marginalAic());
            Ranking.Row best = Collections.min(
                    ranking.compared(),
                    Comparator.comparingDouble(row -> value.apply(row).value()));
            for (Ranking.Row row : ranking.rows()) {
                criteria.row(
                        row.model(),
                        criterion.label(),
                        value.apply(row).value(),
                        value.apply(row).mcse(),
                        row.equals(best) && !Double.isNaN(value.apply(row).value()),
                        !row.equals(best)
                                && row.standalone() == best.standalone()
                                && value.apply(best).ties(value.apply(row)),
                        row.fit().converged());
            }
        }
        out.write("ranking.csv", table);
        out.write("criteria.csv", criteria);
        out.write(NAME, Json.file(this, MIGRATIONS));
    }
}
