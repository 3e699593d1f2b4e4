package org.mindose.advice;

import org.mindose.cohort.Dose;

/**
 * The advice for one patient.
 *
 * @param present the dose in force, dated on the day of the advice
 * @param dose the dose to take from that day, which is the present one unless the action changes it
 * @param pGoal the probability of the goal if that dose is kept
 * @param pGoalStay the probability of the goal without any change
 * @param nextSample the day by which to measure the VAF again
 */
public record Advice(
        Action action, Reason reason, Dose present, Dose dose, double pGoal, double pGoalStay, double nextSample) {}
