package org.mindose.trial;

import java.util.List;
import java.util.stream.DoubleStream;
import org.mindose.cohort.Dose;
import org.mindose.cohort.DosingPlan;
import org.mindose.cohort.Patient;
import org.mindose.numerics.SampleStatistics;

/**
 * The design of a virtual trial.
 *
 * @param arms the plan of each arm, whose days count from the start of the trial; the first arm is the control
 * @param baseline the VAF at which every patient starts; NaN to keep the first VAFs that the population gives
 * @param size the number of patients in each arm of the real trial whose power is wanted; 0 for no power
 */
public record TrialProtocol(List<DosingPlan> arms, int months, double baseline, TrialEndpoint.Levels levels, int size) {
    /** The mean length of a month, in days. */
    static final double MONTH = 365.25 / 12;

    /** Returns the day of each month, from 0 on. */
    public double[] days() {
        return SampleStatistics.grid(0, months * MONTH, months + 1);
    }

    /** Returns the names of the arms that give, during the trial, a dose outside a range. */
    public List<String> armsWithDoseOutside(double[] range) {
        return arms.stream()
                .filter(arm -> hasDoseOutside(arm, range))
                .map(DosingPlan::name)
                .toList();
    }

    private boolean hasDoseOutside(DosingPlan arm, double[] range) {
        Patient treated = Patient.withoutRecord(Patient.BOTH).withPlan(arm);
        return DoubleStream.concat(DoubleStream.of(0), arm.doses().stream().mapToDouble(Dose::day))
                .filter(day -> day < months * MONTH)
                .map(treated::doseOn)
                .anyMatch(dose -> dose < range[0] || dose > range[1]);
    }
}
