package org.mindose.api;

/** The likelihood of one measurement. The engine creates it once, and evaluates it millions of times. */
@FunctionalInterface
public interface Likelihood {
    /**
     * Returns the log probability (or log density) of the measurement, constants included.
     *
     * @param parameters values for {@link ObservationModel#parameters}, in their order
     */
    double log(Fractions truth, double[] parameters);

    /**
     * Reports the score (the derivative of {@link #log}) and the Fisher information for each outcome that {@link #log}
     * reads, and returns true. They only guide optimisers and proposals, so the information may be approximate. The
     * default returns false, and the engine then takes finite differences, which is slower.
     */
    default boolean differentiate(Fractions truth, double[] parameters, Derivatives out) {
        return false;
    }

    /**
     * Averages the likelihood over a true VAF whose log odds are normally distributed, and returns true. The engine
     * needs this average under a {@link Trait#SERIAL_DEVIATION}. The default returns false, and the engine then
     * averages by quadrature, which is several times slower.
     *
     * @param mean the mean of the log odds
     * @param variance the variance of the log odds, which may be 0
     * @param out receives the logarithm of the average, and then the average's first four derivatives with respect to
     *     the mean, each divided by the average
     */
    default boolean convolve(double mean, double variance, double[] parameters, double[] out) {
        return false;
    }

    /** Receives the partial derivatives of a log-likelihood with respect to one outcome at a time. */
    @FunctionalInterface
    interface Derivatives {
        void add(Fraction fraction, double score, double information);

        /** Adds the score and the Fisher information of any outcome, by its name. */
        default void add(String outcome, double score, double information) {
            add(Fraction.named(outcome), score, information);
        }
    }
}
