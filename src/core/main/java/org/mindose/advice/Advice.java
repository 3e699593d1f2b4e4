package org.mindose.advice;

import org.mindose.cohort.Dose;

/**
 * The one piece of advice for a patient.
 *
 * @param present the dose in force, on the day of the advice
 * @param dose the dose to take from that day; the present one unless the action changes it
 * @param pGoal the probability of the goal under that dose
 * @param pGoalStay the same without a change
 * @param nextSample the day by which to measure the VAF again
 */
public record Advice(
        Action action, Reason reason, Dose present, Dose dose, double pGoal, double pGoalStay, double nextSample) {}
