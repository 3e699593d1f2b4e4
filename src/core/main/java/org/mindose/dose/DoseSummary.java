package org.mindose.dose;

import org.mindose.numerics.Interval;

/**
 * A minimal dose in µg/week.
 *
 * @param mean which counts an unreachable dose as the maximal one
 * @param interval whose quantiles may be infinite
 * @param pUnreachable the probability that no dose up to the maximal one works
 */
public record DoseSummary(double mean, Interval interval, double pUnreachable) {}
