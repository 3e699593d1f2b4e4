package org.mindose.simulate;

import java.util.List;
import java.util.Map;
import org.mindose.api.Clone;
import org.mindose.api.ObservationModel;
import org.mindose.cohort.DailyDose;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;

/** The design of a synthetic cohort: each patient's doses and visits, without measured values. */
public record Design(List<PatientSchedule> schedules) {
    /**
     * Says whether a visit asks for an observation model's measurement, which it does if all of that model's design
     * columns are positive.
     */
    static boolean asksFor(ObservationModel model, Map<String, Double> visit) {
        return model.designColumns().stream().allMatch(column -> visit.getOrDefault(column, 0.0) > 0);
    }

    public List<String> ids() {
        return schedules.stream().map(PatientSchedule::id).sorted().toList();
    }

    /**
     * One patient's schedule.
     *
     * @param visits the visits, whose values are the observation models' design columns, such as the number of colonies
     *     to count
     * @param otherDrugs the daily doses of each drug other than interferon, by name
     */
    public record PatientSchedule(
            String id,
            List<Clone> clones,
            List<Dose> doses,
            List<Visit> visits,
            Map<String, List<DailyDose>> otherDrugs) {
        public PatientSchedule(String id, List<Clone> clones, List<Dose> doses, List<Visit> visits) {
            this(id, clones, doses, visits, Map.of());
        }

        /** Says whether any visit asks for the measurement of any of these observation models. */
        public boolean measures(List<ObservationModel> observations) {
            for (Visit visit : visits) {
                if (observations.stream()
                        .anyMatch(model -> asksFor(model, visit.measurement().values()))) {
                    return true;
                }
            }
            return false;
        }

        /** Returns the schedule as a patient, whose visits hold the design columns. */
        public Patient patient() {
            return new Patient(id, clones, doses, visits).withOtherDrugs(otherDrugs);
        }
    }
}
