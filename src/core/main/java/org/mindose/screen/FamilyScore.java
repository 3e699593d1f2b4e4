package org.mindose.screen;

import static java.util.Objects.requireNonNull;

import java.util.SortedMap;
import org.mindose.numerics.Sample;

/**
 * How well one family of models forecast visits that it had not seen.
 *
 * @param logDensities of each patient's held-out visits given their earlier ones, by id; a patient without such visits is left out
 */
public record FamilyScore(String family, SortedMap<String, Double> logDensities) {
    /** Returns the expected log predictive density of the held-out visits. Higher is better. */
    public double elpd() {
        return logDensities.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    /** Returns the standard error of the difference from another family's {@link #elpd}, with the patients as the sample. */
    public double errorAgainst(FamilyScore other) {
        return Sample.errorOfSum(logDensities.entrySet().stream()
                .mapToDouble(patient -> patient.getValue() - requireNonNull(other.logDensities.get(patient.getKey())))
                .toArray());
    }
}
