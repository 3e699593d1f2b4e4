package org.mindose.model;

import org.mindose.api.Constants;

/**
 * The settings that all models of a run share.
 *
 * @param maxDose the maximal dose in µg/week, which is the scaled dose 1
 * @param pkRate τ, the rate per day at which the blood level approaches the dose; infinite without pharmacokinetics
 */
public record BiologySettings(Constants constants, double maxDose, double pkRate) {
    public static final BiologySettings PAPER = new BiologySettings(Constants.PAPER, 180, Double.POSITIVE_INFINITY);
}
