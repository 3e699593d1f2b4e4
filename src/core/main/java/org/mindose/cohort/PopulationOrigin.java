package org.mindose.cohort;

import java.util.List;

/**
 * Describes the cohort from which a population was estimated.
 *
 * @param gene the mutated gene whose VAF was measured
 * @param patients the number of patients; 0 if that was not recorded
 * @param products the interferon products that the cohort's table names
 * @param otherDrugs the other drugs that any patient took
 * @param recorded whether the products, the other drugs and {@code synthetic} were recorded at all
 */
public record PopulationOrigin(
        String gene,
        int patients,
        List<String> products,
        List<String> otherDrugs,
        boolean synthetic,
        boolean recorded) {
    public static PopulationOrigin of(Cohort cohort, String gene, boolean synthetic) {
        return new PopulationOrigin(gene, cohort.size(), cohort.products(), cohort.otherDrugs(), synthetic, true);
    }

    /** Says whether any patient took a product or another drug. It is assumed so if the drugs were not recorded. */
    public boolean mayHaveTaken(String drug) {
        return !recorded || products.contains(drug) || otherDrugs.contains(drug);
    }
}
