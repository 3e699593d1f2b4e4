package org.mindose.cohort;

import java.util.List;

/**
 * The cohort that a population was learnt from.
 *
 * @param patients how many it had; 0 if that was not recorded
 * @param products of interferon, as far as its table names them
 * @param recorded whether the drugs, and whether it is synthetic, were recorded at all
 */
public record Origin(
        String gene,
        int patients,
        List<String> products,
        List<String> otherDrugs,
        boolean synthetic,
        boolean recorded) {
    public static Origin of(Cohort cohort, String gene, boolean synthetic) {
        return new Origin(gene, cohort.size(), cohort.products(), cohort.otherDrugs(), synthetic, true);
    }

    /** Says whether somebody may have taken a product or another drug. */
    public boolean saw(String drug) {
        return !recorded || products.contains(drug) || otherDrugs.contains(drug);
    }
}
