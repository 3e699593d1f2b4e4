package org.mindose.advice;

import org.mindose.forecast.Projection;

/**
 * The parts of the forecast under one dose that the {@link AdviceRule} uses.
 *
 * @param pGoal the probability of the goal
 * @param pAboveInOneYear the probability that the VAF is at or above the target a year after the last visit
 * @param falls whether the median VAF is lower on the goal's day than at the last visit
 * @param nextSample the day by which to measure the VAF again
 */
record ForecastSummary(double pGoal, double pAboveInOneYear, boolean falls, double nextSample) {
    static ForecastSummary of(Projection plan) {
        double now = plan.vafOn(plan.planned().lastDay()).median();
        return new ForecastSummary(
                plan.pGoal(), plan.pAboveInOneYear(), plan.finalVaf().median() < now, plan.nextSample());
    }
}
