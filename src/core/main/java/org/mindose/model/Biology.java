package org.mindose.model;

import org.mindose.api.Constants;

/**
 * What every model shares.
 *
 * @param maxDose the weekly dose in µg that shapes see as 1
 * @param pkRate τ, the rate per day at which the blood level follows the dose; infinite without pharmacokinetics
 */
public record Biology(Constants constants, double maxDose, double pkRate) {
    public static final Biology PAPER = new Biology(Constants.PAPER, 180, Double.POSITIVE_INFINITY);
}
