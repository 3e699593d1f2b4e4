package org.mindose.forecast;

import org.mindose.cohort.Dose;

/**
 * The limits on the plans that a search may offer. Besides these bounds, each dose must be within one step of the last
 * dose that was not a pause. All doses are in µg/week.
 *
 * @param previousDose the dose before the plan, or the product's starting dose for a patient who is off treatment
 * @param minFirstDose the lowest dose with which a plan may start
 * @param minDose the lowest dose that a plan may ever have
 */
public record PlanLimits(double previousDose, double minFirstDose, double minDose) {
    /** Returns whether a plan, given as one dose for each period, keeps to the limits. */
    boolean permits(double[] plan) {
        double before = previousDose;
        for (double dose : plan) {
            if (dose < minDose || (dose > 0 && !Dose.isOneStep(before, dose))) {
                return false;
            }
            before = dose > 0 ? dose : before;
        }
        return plan[0] >= minFirstDose;
    }
}
