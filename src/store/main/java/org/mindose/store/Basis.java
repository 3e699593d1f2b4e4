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
public record Basis(
        String cohortSha256,
        double maxDose,
        Map<String, Double> constants,
        double pkRate,
        List<String> observations,
        Map<String, Double> fixed) {
    public static Basis of(Cohort cohort, Biology biology, Noise noise) {
        Map<String, Double> fixed = noise.named(noise.typical());
        noise.estimated().forEach(parameter -> fixed.remove(parameter.name()));
        return new Basis(
                Checksums.of(CohortTable.of(cohort, noise.models()).toString()),
                biology.maxDose(),
                ConstantsReader.named(biology.constants()),
                biology.pkRate(),
                noise.models().stream().map(ObservationModel::name).toList(),
                fixed);
    }

    /** Refuses a file whose basis is not this one. */
    public void requireOf(Path file, Basis stored) {
        Map<String, Function<Basis, Object>> parts = new LinkedHashMap<>();
        parts.put("--max-dose", Basis::maxDose);
        parts.put("--constants", Basis::constants);
        parts.put("--pk or --pk-rate", Basis::pkRate);
        parts.put("--observations", Basis::observations);
        parts.put("--sigma-m", Basis::fixed);
        parts.put("cohort", Basis::cohortSha256);
        parts.forEach((name, part) -> {
            if (!Json.compact(part.apply(this)).equals(Json.compact(part.apply(stored)))) {
                throw new Refusal(file + " was computed with another " + name
                        + ". Give every step the same input and options, or run the earlier step again.");
            }
        });
    }
}
