package org.mindose.store;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.mindose.api.ObservationModel;
import org.mindose.cohort.Cohort;
import org.mindose.input.ConstantsReader;
import org.mindose.model.Biology;
import org.mindose.model.Noise;
import org.mindose.notice.Refusal;

/**
 * What a result was computed from. Each step's file carries it, so that a later step can refuse results that belong to
 * other data or settings.
 *
 * @param cohortSha256 of the table as it was understood
 * @param pkRate infinite without pharmacokinetics
 * @param fixed the observation models' parameters that the user fixed
 */
public record Provenance(
        String cohortSha256,
        double maxDose,
        Map<String, Double> constants,
        double pkRate,
        List<String> observations,
        Map<String, Double> fixed) {
    /** Its name in the files that carry it. */
    static final String FIELD = "basis";

    public static Provenance of(Cohort cohort, Biology biology, Noise noise) {
        Map<String, Double> fixed = noise.named(noise.typical());
        noise.estimated().forEach(parameter -> fixed.remove(parameter.name()));
        return new Provenance(
                Checksums.of(CohortTable.of(cohort, noise.models()).toString()),
                biology.maxDose(),
                ConstantsReader.named(biology.constants()),
                biology.pkRate(),
                noise.models().stream().map(ObservationModel::name).toList(),
                fixed);
    }

    /** Refuses a file whose provenance is not this one. */
    public void requireOf(Path file, Provenance stored) {
        Map<String, Function<Provenance, Object>> parts = new LinkedHashMap<>();
        parts.put("--max-dose", Provenance::maxDose);
        parts.put("--constants", Provenance::constants);
        parts.put("--pk or --pk-rate", Provenance::pkRate);
        parts.put("--observations", Provenance::observations);
        parts.put("--sigma-m", Provenance::fixed);
        parts.put("cohort", Provenance::cohortSha256);
        parts.forEach((name, part) -> {
            if (!Json.compact(part.apply(this)).equals(Json.compact(part.apply(stored)))) {
                throw new Refusal(file + " was computed with another " + name
                        + ". Give every step the same input and options, or run the earlier step again.");
            }
        });
    }
}
