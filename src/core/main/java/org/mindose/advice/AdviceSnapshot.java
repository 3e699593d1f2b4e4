package org.mindose.advice;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.mindose.cohort.Patient;
import org.mindose.dose.Band;
import org.mindose.numerics.CentralInterval;

/**
 * The part of a patient's advice that is stored in {@code advice.json}, so that a later run can be compared with it.
 *
 * @param day the day of the advice
 * @param lastVisit the day of the newest visit at that time
 * @param dose the advised dose, in µg/week
 * @param vaf the true VAF on the target day, under that dose
 * @param expectations the expected measurements under each dose that the advice compared
 */
public record AdviceSnapshot(
        String patient,
        double day,
        double lastVisit,
        Action action,
        double dose,
        double pGoal,
        double targetDay,
        CentralInterval vaf,
        List<Expectation> expectations) {
    /** A patient has followed a dose if their mean dose differs from it by at most this share. */
    private static final double ADHERENCE_TOLERANCE = 0.2;

    /** The range of measured VAFs that would raise no alert under a weekly dose. */
    public record Expectation(double dose, Band measured) {}

    public static AdviceSnapshot of(Consultation consultation) {
        Advice advice = consultation.advice();
        List<Expectation> expectations = new ArrayList<>();
        for (Scenario scenario : consultation.compared()) {
            if (scenario.expected() != null) {
                expectations.add(new Expectation(scenario.lastDose().weekly(), scenario.expected()));
            }
        }
        return new AdviceSnapshot(
                consultation.patient().id(),
                advice.present().day(),
                consultation.patient().lastDay(),
                advice.action(),
                advice.dose().weekly(),
                advice.pGoal(),
                consultation.outlook().goal().day(),
                consultation.advised().finalVaf(),
                expectations);
    }

    /**
     * Returns the range that was expected on a later day, under the compared dose nearest to the patient's mean dose
     * since the advice. It is empty if the patient followed none of those doses, or the day was not forecast.
     */
    Optional<CentralInterval> expected(Patient record, double later) {
        double taken = later > day ? record.doseDays(day, later) / (later - day) : record.doseOn(day);
        return expectations.stream()
                .filter(expectation -> Math.abs(taken - expectation.dose) <= ADHERENCE_TOLERANCE * expectation.dose)
                .min(Comparator.comparingDouble(expectation -> Math.abs(taken - expectation.dose)))
                .flatMap(expectation -> expectation.measured.at(later));
    }
}
