package org.mindose.advice;

import org.mindose.forecast.Projection;

/**
 * What the rule needs of the forecast under one dose.
 *
 * @param pAboveSoon the probability that the VAF is at or above the target a year after the last visit
 * @param falls whether the median VAF is lower on the goal's day than at the last visit
 */
record Prospect(double pGoal, double pAboveSoon, boolean falls, double nextSample) {
    static Prospect of(Projection plan) {
        double now = plan.vafOn(plan.planned().lastDay()).median();
        return new Prospect(plan.pGoal(), plan.pAboveSoon(), plan.finalVaf().median() < now, plan.nextSample());
    }
}
