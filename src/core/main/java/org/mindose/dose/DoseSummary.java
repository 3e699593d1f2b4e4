package org.mindose.dose;

import org.mindose.numerics.CentralInterval;

/**
 * The posterior summary of a minimal dose, in µg/week.
 *
 * @param mean the mean, in which an unreachable dose counts as the maximal dose, since the plain mean could be infinite
 * @param interval the median and 95% interval, in which an unreachable dose is infinite, since a capped limit would
 *     read as a dose that works
 * @param pUnreachable the probability that no dose up to the maximal one works
 */
public record DoseSummary(double mean, CentralInterval interval, double pUnreachable) {}
