package org.mindose.forecast;

import org.mindose.cohort.Dose;

/**
 * Which sequences of weekly doses a search may offer. Each dose is within one step of the last that was given.
 *
 * @param lastGiven the dose before the plan, or the starting dose for a patient who is off treatment
 * @param leastFirst the least dose with which a plan may start
 * @param least the least that it may ever have
 */
public record PlanLimits(double lastGiven, double leastFirst, double least) {
    /** Takes a dose for each period. */
    boolean permits(double[] plan) {
        double before = lastGiven;
        for (double dose : plan) {
            if (dose < least || (dose > 0 && !Dose.isOneStep(before, dose))) {
                return false;
            }
            before = dose > 0 ? dose : before;
        }
        return plan[0] >= leastFirst;
    }
}
