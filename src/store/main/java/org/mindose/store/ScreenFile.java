package org.mindose.store;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.mindose.api.Clone;
import org.mindose.fit.Method;
import org.mindose.model.ModelSpace;
import org.mindose.screen.Effort;
import org.mindose.screen.ModelScore;
import org.mindose.screen.Shortlist;

/**
 * {@code screen.json}, and the screen's tables.
 *
 * @param clones those that some patient has
 * @param brief the shortlisted models whose fits end at the first look
 * @param efforts the {@link Effort#label} of each shortlisted model
 */
public record ScreenFile(
        @JsonProperty(Provenance.FIELD) Provenance provenance,
        Method method,
        long seed,
        List<Clone> clones,
        List<String> shortlist,
        List<String> brief,
        Map<String, String> efforts,
        List<ModelScore> models) {
    public static final String NAME = "screen.json";

    private static final List<Consumer<JsonNode>> MIGRATIONS =
            List.of(ScreenFile::toVersion2, ScreenFile::toVersion3, ScreenFile::toVersion4, ScreenFile::toVersion5);

    /** Sorts the scores, and shortlists them. */
    public static ScreenFile of(
            Provenance provenance,
            Method method,
            long seed,
            List<ModelScore> scores,
            List<Clone> clones,
            Shortlist.Rule rule,
            boolean fullEffort) {
        List<ModelScore> sorted = scores.stream()
                .sorted(Comparator.comparing(ModelScore::model, ModelSpace.ORDER))
                .toList();
        List<String> shortlist = Shortlist.of(sorted, clones, rule);
        Map<String, String> efforts = new TreeMap<>();
        Shortlist.efforts(sorted, clones, shortlist)
                .forEach((model, effort) -> efforts.put(model, (fullEffort ? Effort.FULL : effort).label()));
        List<String> brief = shortlist.stream()
                .filter(model -> Effort.BRIEF.label().equals(efforts.get(model)))
                .toList();
        return new ScreenFile(provenance, method, seed, clones, shortlist, brief, efforts, sorted);
    }

    public static ScreenFile read(Path folder) {
        return Json.read(folder.resolve(NAME), ScreenFile.class, "screen", MIGRATIONS);
    }

    /** Version 1 did not record which searches stopped at their cap, so none is warned of. It has no standalone model and no brief fit. */
    private static void toVersion2(JsonNode root) {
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
    private static void toVersion3(JsonNode root) {
        if (root instanceof ObjectNode file) {
            file.putArray("clones").add("het").add("hom");
        }
    }

    /** Version 3 gave each model a brief fit or a full one. */
    private static void toVersion4(JsonNode root) {
        if (root instanceof ObjectNode file) {
            ObjectNode efforts = file.putObject("efforts");
            file.path("shortlist").forEach(model -> efforts.put(model.asText(), Effort.FULL.label()));
            file.path("brief").forEach(model -> efforts.put(model.asText(), Effort.BRIEF.label()));
        }
    }

    /** Version 4 left out no visits, and no model had chance. */
    private static void toVersion5(JsonNode root) {
        for (JsonNode score : root.path("models")) {
            if (score instanceof ObjectNode fields) {
                fields.put("chance", false).put("later_visits", 0);
            }
            for (JsonNode patient : score.path("patients")) {
                if (patient instanceof ObjectNode fields) {
                    fields.put("later_log_density", 0);
                }
            }
        }
    }

    public void write(Output out) {
        Csv table = new Csv("model,delta_hom,delta_het,gamma_hom,gamma_het,k,log_likelihood,aic,bic,marginal_aic");
        Csv patients = new Csv("model,patient,log_likelihood,aic,later_log_density");
        for (ModelScore score : models) {
            table.row(
                    score.model(),
                    score.shapes(),
                    score.k(),
                    score.logLikelihood(),
                    score.aic(),
                    score.bic(),
                    score.marginalAic());
            score.patients()
                    .forEach(patient -> patients.row(
                            score.model(),
                            patient.patient(),
                            patient.logLikelihood(),
                            patient.aic(),
                            patient.laterLogDensity()));
        }
        out.write("screen.csv", table);
        out.write("screen-patients.csv", patients);
        out.write(NAME, Json.file(this, MIGRATIONS));
    }
}
