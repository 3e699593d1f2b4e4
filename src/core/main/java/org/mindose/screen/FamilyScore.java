package org.mindose.screen;

import static java.util.Objects.requireNonNull;

import java.util.SortedMap;
import org.mindose.numerics.SampleStatistics;

/**
 * How well one family of models forecast held-out visits in the cross-validation.
 *
 * @param logDensities the log predictive density of each patient's held-out visits given their earlier visits, by
 *     patient id. A patient without held-out visits is left out.
 */
public record FamilyScore(String family, SortedMap<String, Double> logDensities) {
    /** Returns the expected log predictive density of the held-out visits. Higher is better. */
    public double elpd() {
        return logDensities.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    /**
     * Returns the standard error of the difference between this {@link #elpd} and another family's, with the patients
     * as the sample.
     */
    public double standardErrorOfDifference(FamilyScore other) {
        return SampleStatistics.standardErrorOfSum(logDensities.entrySet().stream()
                .mapToDouble(patient -> patient.getValue() - requireNonNull(other.logDensities.get(patient.getKey())))
                .toArray());
    }
}
