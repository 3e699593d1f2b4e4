package org.mindose.cohort;

import java.util.List;
import java.util.Map;

/**
 * A named course of future doses for one patient; see {@link Patient#withPlan(Plan)}.
 *
 * @param patient the patient's id
 * @param otherDrugs the changes of other drugs, by name; a drug that is not listed continues unchanged
 */
public record DosingPlan(String patient, String name, List<Dose> doses, Map<String, List<DailyDose>> otherDrugs) {
    public DosingPlan(String patient, String name, List<Dose> doses) {
        this(patient, name, doses, Map.of());
    }

    /** Returns the plans that are for one patient. */
    public static List<DosingPlan> of(List<DosingPlan> all, Patient patient) {
        return all.stream().filter(plan -> plan.patient.equals(patient.id())).toList();
    }
}
