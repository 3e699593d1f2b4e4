package org.mindose.model;

/**
 * The transition over one time step of the serial deviation, which is an integrated Ornstein-Uhlenbeck process (Taylor,
 * Cumberland and Sy 1994, JASA 89). The state is the deviation W of the VAF's log odds and its rate U, with W(0) = 0,
 * dW = U dt and dU = -U dt + s √2 dB. Time is in years, so the rate has a correlation time of one year and the
 * stationary standard deviation s.
 *
 * @param rateDecay the fraction of the rate that remains after the step
 * @param rateToLevel what a unit of the rate adds to the deviation over the step, which is 1 - rateDecay
 * @param levelVariance the variance that the step adds to the deviation, divided by s²
 * @param covariance the covariance that it adds between the deviation and the rate, divided by s²
 * @param rateVariance the variance that it adds to the rate, divided by s²
 */
record SerialTransition(
        double rateDecay, double rateToLevel, double levelVariance, double covariance, double rateVariance) {
    static final double YEAR = 365.25;

    static SerialTransition over(double days) {
        double years = days / YEAR;
        double rateToLevel = -Math.expm1(-years);
        // In a very short step the closed form loses its digits by cancellation, so the first term of its series is
        // used.
        double levelVariance =
                years < 1e-3 ? 2 * years * years * years / 3 : 2 * (years - rateToLevel) - rateToLevel * rateToLevel;
        return new SerialTransition(
                1 - rateToLevel,
                rateToLevel,
                levelVariance,
                rateToLevel * rateToLevel,
                rateToLevel * (2 - rateToLevel));
    }
}
