package org.mindose.simulate;

import java.util.List;
import org.mindose.api.Clone;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;

/** The doses and visits of a trial, without measurements. */
public record Design(List<Plan> plans) {
    /**
     * One patient's schedule.
     *
     * @param visits whose values are the observation models' design columns, such as the number of colonies
     */
    public record Plan(String id, List<Clone> clones, List<Dose> doses, List<Visit> visits) {
        public Patient patient() {
            return new Patient(id, clones, doses, visits);
        }
    }
}
