package org.mindose.simulate;

import java.util.List;
import java.util.Map;
import org.mindose.api.Clone;
import org.mindose.api.ObservationModel;
import org.mindose.cohort.DailyDose;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;

/** The doses and visits of a trial, without measurements. */
public record Design(List<Plan> plans) {
    /** Says whether a visit's design columns ask for an observation model's measurement. */
    static boolean asksFor(ObservationModel model, Map<String, Double> visit) {
        return model.designColumns().stream().allMatch(column -> visit.getOrDefault(column, 0.0) > 0);
    }

    public List<String> ids() {
        return plans.stream().map(Plan::id).sorted().toList();
    }
    /**
     * One patient's schedule.
     *
     * @param visits whose values are the observation models' design columns, such as the number of colonies
     */
    public record Plan(
            String id,
            List<Clone> clones,
            List<Dose> doses,
            List<Visit> visits,
            Map<String, List<DailyDose>> otherDrugs) {
        public Plan(String id, List<Clone> clones, List<Dose> doses, List<Visit> visits) {
            this(id, clones, doses, visits, Map.of());
        }

        /** Says whether any visit has all that some observation model needs. */
        public boolean measures(List<ObservationModel> observations) {
            return visits.stream()
                    .anyMatch(visit -> observations.stream()
                            .anyMatch(
                                    model -> asksFor(model, visit.measurement().values())));
        }

        public Patient patient() {
            return new Patient(id, clones, doses, visits).withOtherDrugs(otherDrugs);
        }
    }
}
