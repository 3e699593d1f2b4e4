package org.mindose.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.mindose.api.Fraction;
import org.mindose.cohort.DailyDose;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.cohort.PopulationOrigin;
import org.mindose.numerics.SampleStatistics;

/**
 * Checks whether a plan switches the interferon product, or changes another drug, in a way that the population cannot
 * forecast.
 *
 * @param planned the patient's record, continued by the plan
 * @param day the goal's day; later changes do not count
 */
record DrugChanges(PatientDraws draws, Patient planned, double day) {
    /** If more than this share of the draws ignore a drug, the forecast is biased towards no effect. */
    private static final double MAX_SHARE_IGNORING = 0.1;

    /** Two VAFs count as equal if their relative difference is at most this. */
    private static final double TOLERANCE = 1e-6;

    /** The number of days on which two forecasts are compared. */
    private static final int COMPARED_DAYS = 12;

    /** Returns a drug or product that the plan changes, and that the cohort never took or the models ignore. */
    Optional<String> drugWithUnknownEffect(PopulationOrigin origin) {
        return unknownOtherDrug(origin).or(() -> unknownProduct(origin));
    }

    private Optional<String> unknownOtherDrug(PopulationOrigin origin) {
        Patient patient = draws.patient();
        for (String drug : planned.otherDrugs().keySet()) {
            Map<String, List<DailyDose>> withoutChange = new TreeMap<>(planned.otherDrugs());
            withoutChange.put(drug, patient.otherDrugs().getOrDefault(drug, List.of()));
            boolean changed = planned.otherDrugs().getOrDefault(drug, List.of()).stream()
                    .anyMatch(dose -> dose.day() < day && dose.milligrams() != patient.otherDoseOn(drug, dose.day()));
            if (changed && (!origin.mayHaveTaken(drug) || isIgnored(planned.withOtherDrugs(withoutChange)))) {
                return Optional.of(drug);
            }
        }
        return Optional.empty();
    }

    private Optional<String> unknownProduct(PopulationOrigin origin) {
        Patient patient = draws.patient();
        String presentProduct = patient.lastDose().product();
        List<String> newProducts = new ArrayList<>();
        List<Dose> withoutSwitch = new ArrayList<>();
        for (Dose dose : planned.doses()) {
            boolean switched = dose.day() >= patient.recordEnd()
                    && dose.day() < day
                    && dose.weekly() > 0
                    && !dose.product().equals(presentProduct);
            if (switched) {
                newProducts.add(dose.product());
            }
            withoutSwitch.add(switched ? new Dose(dose.day(), dose.weekly(), presentProduct, dose.interval()) : dose);
        }
        return newProducts.stream()
                .filter(product -> !origin.mayHaveTaken(product) || isIgnored(planned.withDoses(withoutSwitch)))
                .findFirst();
    }

    /**
     * Returns whether too many draws forecast the same VAFs with and without a change. The forecasts are compared
     * because a model does not declare which drugs it ignores.
     */
    private boolean isIgnored(Patient withoutChange) {
        double[] days = SampleStatistics.grid(planned.lastDay(), day, COMPARED_DAYS);
        List<double[]> changed = draws.courses(planned, Fraction.VAF, days);
        List<double[]> unchanged = draws.courses(withoutChange, Fraction.VAF, days);
        int ignoring = 0;
        for (int t = 0; t < draws.size(); t++) {
            if (areEqual(changed.get(t), unchanged.get(t))) {
                ignoring++;
            }
        }
        return ignoring > MAX_SHARE_IGNORING * draws.size();
    }

    private static boolean areEqual(double[] course, double[] reference) {
        return IntStream.range(0, course.length)
                .allMatch(s -> Math.abs(course[s] - reference[s]) <= TOLERANCE * reference[s]);
    }
}
