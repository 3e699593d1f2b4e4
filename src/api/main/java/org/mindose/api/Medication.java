package org.mindose.api;

import java.util.Map;

/**
 * What a patient takes at one time, apart from the dose of interferon.
 *
 * @param product the interferon product, such as {@code pegasys} or {@code besremi}; empty if the table does not say
 * @param otherDrugs the doses in mg a day of other drugs by name, such as {@code hydroxyurea} or {@code ruxolitinib}
 */
public record Medication(String product, Map<String, Double> otherDrugs) {
    public static final Medication NONE = new Medication("", Map.of());

    public Medication {
        otherDrugs = Map.copyOf(otherDrugs);
    }

    /** Returns the mg a day of another drug, which is 0 if it is not taken. */
    public double of(String drug) {
        return otherDrugs.getOrDefault(drug, 0.0);
    }
}
