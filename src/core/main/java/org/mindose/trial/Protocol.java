package org.mindose.trial;

import java.util.List;
import java.util.stream.DoubleStream;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Plan;
import org.mindose.numerics.Sample;

/**
 * What a virtual trial does.
 *
 * @param arms the first is the control, with which the others are compared
 * @param baseline the VAF at which every patient starts; NaN for the population's own
 * @param size the patients in each arm of a real trial, whose power is wanted; 0 for none
 */
public record Protocol(List<Plan> arms, int months, double baseline, Outcome.Levels levels, int size) {
    static final double MONTH = 365.25 / 12;

    /** Returns the day of each month, from 0 on. */
    public double[] days() {
        return Sample.grid(0, months * MONTH, months + 1);
    }

    /** Returns the names of the arms that give, during the trial, a dose outside a range. */
    public List<String> leaving(double[] range) {
        return arms.stream()
                .filter(arm -> DoubleStream.concat(
                                DoubleStream.of(0), arm.doses().stream().mapToDouble(Dose::day))
                        .filter(day -> day < months * MONTH)
                        .map(Patient.unseen(Patient.BOTH).following(arm)::doseOn)
                        .anyMatch(dose -> dose < range[0] || dose > range[1]))
                .map(Plan::name)
                .toList();
    }
}
