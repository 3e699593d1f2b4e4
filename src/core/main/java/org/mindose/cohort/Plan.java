package org.mindose.cohort;

import java.util.List;
import java.util.Map;

/**
 * A named course of future doses for one patient; see {@link Patient#following(Plan)}.
 *
 * @param otherDrugs the changes of other drugs, by name; one that is absent goes on as it was
 */
public record Plan(String patient, String name, List<Dose> doses, Map<String, List<DailyDose>> otherDrugs) {
    public Plan(String patient, String name, List<Dose> doses) {
        this(patient, name, doses, Map.of());
    }

    /** Returns a patient's own of some plans. */
    public static List<Plan> of(List<Plan> all, Patient patient) {
        return all.stream().filter(plan -> plan.patient.equals(patient.id())).toList();
    }
}
