package org.mindose.evaluation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.mindose.api.Fraction;
import org.mindose.api.ObservationModel;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.model.NoiseModel;

/**
 * One measured value of one outcome.
 *
 * @param dose the weekly dose in µg that was in force just before the visit
 * @param value the measurement, or its limit if it is censored
 * @param censored whether the value is only known to lie under the limit. A VAF that is reported as 0 counts as
 *     censored.
 * @param limit the limit of detection of this visit's assay, or negative infinity if the table shows none
 */
public record Observation(
        String patient, double day, double dose, String outcome, double value, boolean censored, double limit) {
    /** A VAF that is reported as 0 is taken to be under this value, whatever the assay. */
    private static final double MAX_ZERO_LIMIT = 0.005;

    /** Returns what one observation model measured at a patient's visit, sorted by the names of the outcomes. */
    static List<Observation> of(
            Patient patient, Visit visit, ObservationModel model, Map<String, DetectionLimits> limits) {
        double dose = patient.doseOn(Math.nextDown(visit.day()));
        SortedMap<String, Double> outcomes = new TreeMap<>(model.observedOutcomes(visit.measurement()));
        List<Observation> observations = new ArrayList<>();
        for (Map.Entry<String, Double> entry : outcomes.entrySet()) {
            String outcome = entry.getKey();
            DetectionLimits ofOutcome = limits.getOrDefault(outcome, DetectionLimits.NONE);
            boolean zeroVaf = entry.getValue() == 0 && outcome.equals(Fraction.VAF.label());
            boolean censored = zeroVaf || isUpperLimit(visit, model);
            double value = zeroVaf ? ofOutcome.ofZero : entry.getValue();
            double limit = censored ? value : Math.min(value, ofOutcome.median);
            observations.add(new Observation(patient.id(), visit.day(), dose, outcome, value, censored, limit));
        }
        return observations;
    }

    private static boolean isUpperLimit(Visit visit, ObservationModel model) {
        return model.columns().stream()
                .anyMatch(column -> visit.measurement().upperLimits().contains(column.name()));
    }

    /**
     * The limits of detection of one outcome in a table.
     *
     * @param median the median of the limits that the table shows
     * @param ofZero the limit under which a VAF of 0 lies: the least other value in the table, and at most 0.5%
     */
    record DetectionLimits(double median, double ofZero) {
        static final DetectionLimits NONE = new DetectionLimits(Double.NEGATIVE_INFINITY, MAX_ZERO_LIMIT);

        /** Returns the limits of each outcome that a cohort measured, by name. */
        static Map<String, DetectionLimits> of(Cohort cohort, NoiseModel noise) {
            List<Observation> all = new ArrayList<>();
            for (Patient patient : cohort.patients()) {
                for (Visit visit : patient.visits()) {
                    for (ObservationModel model : noise.models()) {
                        if (visit.has(model)) {
                            all.addAll(Observation.of(patient, visit, model, Map.of()));
                        }
                    }
                }
            }
            Map<String, List<Observation>> byOutcome =
                    all.stream().collect(Collectors.groupingBy(Observation::outcome));
            Map<String, DetectionLimits> limits = new HashMap<>();
            byOutcome.forEach((outcome, observations) -> limits.put(outcome, ofOutcome(observations)));
            return limits;
        }

        /**
         * Finds the limits of observations that were read without any, so that a VAF of 0 has the value
         * {@link Observation#MAX_ZERO_LIMIT}.
         */
        private static DetectionLimits ofOutcome(List<Observation> observations) {
            double ofZero = Math.min(
                    MAX_ZERO_LIMIT,
                    observations.stream().mapToDouble(Observation::value).min().orElseThrow());
            double[] shown = observations.stream()
                    .filter(Observation::censored)
                    .mapToDouble(observation -> observation.value == MAX_ZERO_LIMIT ? ofZero : observation.value)
                    .sorted()
                    .toArray();
            return new DetectionLimits(shown.length == 0 ? NONE.median : shown[shown.length / 2], ofZero);
        }
    }
}
