package org.mindose.api;

/** The likelihood of one measurement. The engine asks for it once, and evaluates it millions of times. */
@FunctionalInterface
public interface Likelihood {
    /**
     * Returns the log probability (or log density) of the measurement, constants included.
     *
     * @param parameters values for {@link ObservationModel#parameters}, in their order
     */
    double log(Fractions truth, double[] parameters);

    /**
     * Reports the score and Fisher information for each outcome that {@link #log} reads, and returns true. This only
     * guides searches and proposals, so the information may be approximate. The default returns false, and the engine
     * then takes finite differences, which is slower.
     */
    default boolean differentiate(Fractions truth, double[] parameters, Derivatives out) {
        return false;
    }

    /**
     * Averages the likelihood over a true VAF whose log odds are normal, as a {@link Trait#SERIAL_DEVIATION} needs, and returns true. This is
     * only a short cut: the default returns false, and the engine then averages {@link #log} by quadrature, which is several times slower.
     *
     * @param variance of the log odds; it may be 0
     * @param out receives the logarithm of the average, and then its first four derivatives by the mean, each divided by the average
     */
    default boolean convolve(double mean, double variance, double[] parameters, double[] out) {
        return false;
    }

    /** Receives derivatives with respect to one outcome, the others held fixed. */
    @FunctionalInterface
    interface Derivatives {
        void add(Fraction fraction, double score, double information);

        /** Does the same for any outcome, by its name. */
        default void add(String outcome, double score, double information) {
            add(Fraction.named(outcome), score, information);
        }
    }
}
