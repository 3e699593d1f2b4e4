package org.mindose.store;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.mindose.api.Clone;
import org.mindose.fit.Method;
import org.mindose.model.Model;
import org.mindose.screen.Effort;
import org.mindose.screen.FamilyScore;
import org.mindose.screen.ModelScore;
import org.mindose.screen.Shortlist;

/**
 * {@code screen.json}, and the screen's tables.
 *
 * @param clones those that some patient has
 * @param families their scores on held-out visits; empty if there is only one, or no visit could be held out
 * @param efforts the {@link Effort#label} of each shortlisted model
 */
public record ScreenFile(
        @JsonProperty(Provenance.FIELD) Provenance provenance,
        Method method,
        long seed,
        List<Clone> clones,
        List<String> shortlist,
        Map<String, String> efforts,
        List<FamilyScore> families,
        List<ModelScore> models) {
    public static final String NAME = "screen.json";

    /** Version 5 only added fields, which version 6 no longer has. */
    private static final List<Consumer<JsonNode>> MIGRATIONS = List.of(
            ScreenFile::toVersion2, ScreenFile::toVersion3, ScreenFile::toVersion4, root -> {}, ScreenFile::toVersion6);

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

    /** Up to version 5 there are no families and no visits were held out, so each standalone model is a family and they tie. */
    private static void toVersion6(JsonNode root) {
        if (root instanceof ObjectNode file) {
            file.putArray("families");
        }
        root.path("models")
                .forEach(score -> putFamily(((ObjectNode) score).put("averaged", true), score.path("model")));
    }

    /** Gives a model of an earlier release its family. */
    static void putFamily(JsonNode record, JsonNode model) {
        if (record instanceof ObjectNode fields) {
            fields.put("family", fields.path("standalone").asBoolean() ? model.asText() : Model.PAPER);
        }
    }

    /** Says whether the candidates for selection were to be fitted until their parameters converge. */
    public boolean seeksMechanism() {
        return efforts.values().stream().map(Effort::of).anyMatch(Effort::converges);
    }

    /** Returns the share that some models hold of the weight of all that were screened. */
    public double covered(List<String> fitted) {
        return Shortlist.covered(models, families, clones, fitted);
    }

    public void write(Output out) {
        Csv table = new Csv("model,delta_hom,delta_het,gamma_hom,gamma_het,k,log_likelihood,aic,bic,marginal_aic");
        Csv patients = new Csv("model,patient,log_likelihood,aic");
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
                    .forEach(patient ->
                            patients.row(score.model(), patient.patient(), patient.logLikelihood(), patient.aic()));
        }
        Csv heldOut = new Csv("family,patient,log_density");
        families.forEach(family -> family.logDensities().forEach((id, log) -> heldOut.row(family.family(), id, log)));

        out.write("held-out.csv", heldOut);
        out.write("screen.csv", table);
        out.write("screen-patients.csv", patients);
        out.write(NAME, Json.file(this, MIGRATIONS));
    }
}
