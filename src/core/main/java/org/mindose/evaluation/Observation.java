package org.mindose.evaluation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.mindose.api.Fraction;
import org.mindose.api.ObservationModel;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.model.Noise;

/**
 * One measured value of one outcome.
 *
 * @param dose the weekly one just before the visit
 * @param value the measurement, or its limit if it is censored
 * @param censored whether it is only known to lie under the limit; a VAF that is reported as 0 is
 * @param limit the value under which this visit's assay would have reported no number; negative infinity if the table shows none
 */
public record Observation(
        String patient, double day, double dose, String outcome, double value, boolean censored, double limit) {
    /** No assay hides a greater VAF than this behind a 0. */
    private static final double HIGHEST_ZERO = 0.005;

    /** Returns what one observation model measured at a patient's visit, by outcome in the order of their names. */
    static List<Observation> of(Patient patient, Visit visit, ObservationModel model, Map<String, Limits> limits) {
        return new TreeMap<>(model.observedOutcomes(visit.measurement()))
                .entrySet().stream()
                        .map(seen -> {
                            Limits known = limits.getOrDefault(seen.getKey(), Limits.NONE);
                            boolean zero = isZeroVaf(seen);
                            boolean censored = zero || isLimit(visit, model);
                            double value = zero ? known.zero : seen.getValue();
                            return new Observation(
                                    patient.id(),
                                    visit.day(),
                                    patient.doseOn(Math.nextDown(visit.day())),
                                    seen.getKey(),
                                    value,
                                    censored,
                                    censored ? value : Math.min(value, known.usual));
                        })
                        .toList();
    }

    private static boolean isZeroVaf(Map.Entry<String, Double> seen) {
        return seen.getValue() == 0 && seen.getKey().equals(Fraction.VAF.label());
    }

    private static boolean isLimit(Visit visit, ObservationModel model) {
        return model.columns().stream()
                .anyMatch(column -> visit.measurement().upperLimits().contains(column.name()));
    }

    /**
     * The limits of one outcome in a table.
     *
     * @param usual the median of those that it shows
     * @param zero what a VAF of 0 lies under: the least other value, or half a percent
     */
    record Limits(double usual, double zero) {
        static final Limits NONE = new Limits(Double.NEGATIVE_INFINITY, HIGHEST_ZERO);

        static Map<String, Limits> of(Cohort cohort, Noise noise) {
            Map<String, List<Observation>> all = cohort.patients().stream()
                    .flatMap(patient -> patient.visits().stream()
                            .flatMap(visit -> noise.models().stream()
                                    .filter(visit::has)
                                    .flatMap(model -> Observation.of(patient, visit, model, Map.of()).stream())))
                    .collect(Collectors.groupingBy(Observation::outcome));
            Map<String, Limits> limits = new HashMap<>();
            all.forEach((outcome, rows) -> {
                double zero = rows.stream().mapToDouble(Observation::value).reduce(HIGHEST_ZERO, Math::min);
                double[] shown = rows.stream()
                        .filter(Observation::censored)
                        .mapToDouble(row -> row.value == HIGHEST_ZERO ? zero : row.value)
                        .sorted()
                        .toArray();
                limits.put(outcome, new Limits(shown.length == 0 ? NONE.usual : shown[shown.length / 2], zero));
            });
            return limits;
        }
    }
}
