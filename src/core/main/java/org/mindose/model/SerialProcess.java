package org.mindose.model;

/**
 * One step of an integrated Ornstein-Uhlenbeck process (Taylor, Cumberland and Sy 1994, JASA 89). Its state is a deviation W and its rate U,
 * with dW = U dt and dU = -U dt + s √2 dB. Time is in years, so the rate has a year's memory and the stationary standard deviation s.
 *
 * @param kept the share of the rate that is left after the step
 * @param gained what a unit of the rate adds to the deviation over the step, which is 1 - kept
 * @param levelVariance the variance that the step adds to the deviation, over s²; the other two are likewise
 */
record SerialProcess(double kept, double gained, double levelVariance, double covariance, double rateVariance) {
    static final double YEAR = 365.25;

    static SerialProcess over(double days) {
        double years = days / YEAR;
        double gained = -Math.expm1(-years);
        // The closed form cancels to nothing in a very short step, where the first term of its series holds.
        double level = years < 1e-3 ? 2 * years * years * years / 3 : 2 * (years - gained) - gained * gained;
        return new SerialProcess(1 - gained, gained, level, gained * gained, gained * (2 - gained));
    }
}
