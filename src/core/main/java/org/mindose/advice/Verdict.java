package org.mindose.advice;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.mindose.cohort.Patient;
import org.mindose.dose.Band;
import org.mindose.numerics.Interval;

/**
 * What one run said of a patient, as far as a later run compares itself with it.
 *
 * @param day that of the advice
 * @param lastVisit the day of the newest visit that it knew
 * @param dose the weekly dose that it advised
 * @param vaf the true VAF on the target day, under that dose
 * @param expectations one for each dose that it compared
 */
public record Verdict(
        String patient,
        double day,
        double lastVisit,
        Action action,
        double dose,
        double pGoal,
        double targetDay,
        Interval vaf,
        List<Expectation> expectations) {
    /** A patient has followed a dose if their mean dose is within this share of it. */
    private static final double ADHERENCE = 0.2;

    /** The measurements that would raise no alert under a weekly dose. */
    public record Expectation(double dose, Band measured) {}

    public static Verdict of(Consultation consultation) {
        Advice advice = consultation.advice();
        List<Expectation> expectations = new ArrayList<>();
        for (Scenario scenario : consultation.compared()) {
            if (scenario.expected() != null) {
                expectations.add(new Expectation(scenario.lastDose().weekly(), scenario.expected()));
            }
        }
        return new Verdict(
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

    /** Returns the range expected on a later day, unless the patient's record has since left every dose that was compared. */
    Optional<Interval> expected(Patient record, double later) {
        double taken = later > day ? record.doseDays(day, later) / (later - day) : record.doseOn(day);
        return expectations.stream()
                .filter(expectation -> Math.abs(taken - expectation.dose) <= ADHERENCE * expectation.dose)
                .min(Comparator.comparingDouble(expectation -> Math.abs(taken - expectation.dose)))
                .flatMap(expectation -> expectation.measured.at(later));
    }
}
