package org.mindose.screen;

/**
 * The best point found for one patient.
 *
 * @param covariance the lower triangle of the covariance that the search learned there; empty if it learns none
 */
public record Optimum(double[] x, double logLikelihood, double[] covariance) {
    /** Returns the higher of the two, and this one on a tie. */
    Optimum orBetter(Optimum other) {
        return other.logLikelihood > logLikelihood ? other : this;
    }
}
