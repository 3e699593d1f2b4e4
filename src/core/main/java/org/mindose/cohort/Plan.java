package org.mindose.cohort;

import java.util.List;

/** A named course of future doses for one patient; see {@link Patient#following}. */
public record Plan(String patient, String name, List<Dose> doses) {
    /** Returns a patient's own of some plans. */
    public static List<Plan> of(List<Plan> all, Patient patient) {
        return all.stream().filter(plan -> plan.patient.equals(patient.id())).toList();
    }
}
