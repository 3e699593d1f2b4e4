package org.mindose.advice;

import org.mindose.forecast.Projection;

/**
 * The parts of the forecast under one dose that the {@link Rule} uses.
 *
 * @param pGoal the probability of the goal
 * @param pAboveInOneYear the probability that the VAF is at or above the target a year after the last visit
 * @param falls whether the median VAF is lower on the goal's day than at the last visit
 * @param nextSample the day by which to measure the VAF again
 */
record Prospect(double pGoal, double pAboveInOneYear, boolean falls, double nextSample) {
    static Prospect of(Projection plan) {
        double now = plan.vafOn(plan.planned().lastDay()).median();
        return new Prospect(
                plan.pGoal(), plan.pAboveInOneYear(), plan.finalVaf().median() < now, plan.nextSample());
    }
}
