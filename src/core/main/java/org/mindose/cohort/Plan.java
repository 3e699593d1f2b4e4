package org.mindose.cohort;

import java.util.List;
import java.util.Map;

/**
 * A named course of future doses for one patient; see {@link Patient#following(Plan)}.
 *
 * @param patient the patient's id
 * @param otherDrugs the changes of other drugs, by name; a drug that is not listed continues unchanged
 */
public record Plan(String patient, String name, List<Dose> doses, Map<String, List<DailyDose>> otherDrugs) {
    public Plan(String patient, String name, List<Dose> doses) {
        this(patient, name, doses, Map.of());
    }

    /** Returns the plans that are for one patient. */
    public static List<Plan> of(List<Plan> all, Patient patient) {
        return all.stream().filter(plan -> plan.patient.equals(patient.id())).toList();
    }
}
