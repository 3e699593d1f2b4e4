package org.mindose.forecast;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.mindose.api.Fraction;
import org.mindose.cohort.DailyDose;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Origin;
import org.mindose.cohort.Patient;
import org.mindose.numerics.Sample;

/**
 * The changes of product, and of other drugs, that a plan makes.
 *
 * @param planned the patient, whose record the plan follows
 * @param day on which the plan is judged
 */
record DrugChanges(PatientDraws draws, Patient planned, double day) {
    /** A forecast leans towards no effect once more than this share of its draws ignore a drug. */
    private static final double MOST_IGNORING = 0.1;

    /** Returns a drug that the plan changes, and that the cohort never took or the models ignore. */
    Optional<String> unknownTo(Origin origin) {
        Patient patient = draws.patient();
        for (String drug : planned.otherDrugs().keySet()) {
            Map<String, List<DailyDose>> without = new TreeMap<>(planned.otherDrugs());
            without.put(drug, patient.otherDrugs().getOrDefault(drug, List.of()));
            boolean changed = planned.otherDrugs().getOrDefault(drug, List.of()).stream()
                    .anyMatch(dose -> dose.day() < day && dose.milligrams() != patient.otherDoseOn(drug, dose.day()));
            if (changed && (!origin.saw(drug) || isIgnored(planned.withOtherDrugs(without)))) {
                return Optional.of(drug);
            }
        }
        String present = patient.lastDose().product();
        Predicate<Dose> switched = dose -> dose.day() >= patient.recordEnd()
                && dose.day() < day
                && dose.weekly() > 0
                && !dose.product().equals(present);
        Patient unswitched = planned.withDoses(planned.doses().stream()
                .map(dose -> switched.test(dose) ? new Dose(dose.day(), dose.weekly(), present, dose.interval()) : dose)
                .toList());
        return planned.doses().stream()
                .filter(switched)
                .map(Dose::product)
                .filter(product -> !origin.saw(product) || isIgnored(unswitched))
                .findFirst();
    }

    /** Any model may ignore a drug, so the test is whether its draws move. */
    private boolean isIgnored(Patient without) {
        double[] days = Sample.grid(planned.lastDay(), day, 12);
        List<double[]> changed = draws.courses(planned, Fraction.VAF, days);
        List<double[]> kept = draws.courses(without, Fraction.VAF, days);
        long unmoved = IntStream.range(0, draws.size())
                .filter(t -> IntStream.range(0, days.length)
                        .allMatch(s -> Math.abs(changed.get(t)[s] - kept.get(t)[s]) <= 1e-6 * kept.get(t)[s]))
                .count();
        return unmoved > MOST_IGNORING * draws.size();
    }
}
