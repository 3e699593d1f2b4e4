package org.mindose.screen;

/**
 * The best point that a search found for one patient.
 *
 * @param x the point, in the patient's {@link Coordinates}
 * @param covariance the lower triangle of the covariance that the search estimated there; empty if it estimates none
 */
public record Optimum(double[] x, double logLikelihood, double[] covariance) {
    /** Returns the optimum with the higher likelihood, or this one if they tie. */
    Optimum orBetter(Optimum other) {
        return other.logLikelihood > logLikelihood ? other : this;
    }
}
