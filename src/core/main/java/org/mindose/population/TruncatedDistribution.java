package org.mindose.population;

import org.mindose.numerics.FastExp;
import org.mindose.numerics.StandardNormal;

/** The paper's population distribution: a normal distribution N(μ, σ²), truncated to bounds that contain μ. */
final class TruncatedDistribution extends ParameterDistribution {
    /** The size of the deviate of a value that rounding has put on a bound. The tail beyond it is about 1e-15. */
    private static final double DEVIATE_ON_BOUND = 8;

    /** The limit on the size of a deviate, beyond which the normal tail underflows. */
    private static final double MAX_DEVIATE = 35;

    private final double lower;
    private final double upper;

    // The standardised bounds a = (lower - μ)/σ and b = (upper - μ)/σ, and the standard normal density at each.
    private double a;
    private double b;
    private double densityAtA;
    private double densityAtB;

    // The standard normal mass below a, above b, and between them.
    private double massBelow;
    private double massAbove;
    private double mass;

    TruncatedDistribution(double lower, double upper) {
        this.lower = lower;
        this.upper = upper;
    }

    @Override
    void set(double newMean, double newSd) {
        super.set(newMean, newSd);
        a = (lower - mean) / sd;
        b = (upper - mean) / sd;
        densityAtA = normalDensity(a);
        densityAtB = normalDensity(b);
        massBelow = StandardNormal.cdf(a);
        massAbove = StandardNormal.cdf(-b);
        mass = 1 - massBelow - massAbove;
        logConstant -= Math.log(mass);
        setLinearApproximation();
    }

    /**
     * Computes the actual mean and standard deviation, and their derivatives, from the first four raw moments of
     * (value - μ)/σ. In an exponential family, a moment's derivatives are covariances with the sufficient statistics,
     * which here are the first two powers.
     */
    private void setLinearApproximation() {
        double moment1 = (densityAtA - densityAtB) / mass;
        double moment2 = 1 + (a * densityAtA - b * densityAtB) / mass;
        double moment3 = 2 * moment1 + (a * a * densityAtA - b * b * densityAtB) / mass;
        double moment4 = 3 * moment2 + (a * a * a * densityAtA - b * b * b * densityAtB) / mass;
        double relativeSd = Math.sqrt(moment2 - moment1 * moment1);
        centre = mean + sd * moment1;
        scale = sd * relativeSd;
        dCentreByMean = relativeSd * relativeSd;
        dCentreBySd = moment3 - moment1 * moment2;
        dScaleByMean = (dCentreBySd - 2 * moment1 * dCentreByMean) / (2 * relativeSd);
        dScaleBySd = (moment4 - moment2 * moment2 - 2 * moment1 * dCentreBySd) / (2 * relativeSd);
    }

    @Override
    double quantile(double deviate) {
        // Probabilities are measured from the nearer bound, so that small ones keep their digits.
        boolean lowerHalf = deviate < 0;
        double tail = StandardNormal.cdf(-Math.min(MAX_DEVIATE, Math.abs(deviate)));
        double standardised = lowerHalf
                ? StandardNormal.quantile(massBelow + mass * tail)
                : -StandardNormal.quantile(massAbove + mass * tail);
        double inverseDensity = 1 / normalDensity(standardised);
        double dStandardisedByA = densityAtA * (lowerHalf ? 1 - tail : tail) * inverseDensity;
        double dStandardisedByB = densityAtB * (lowerHalf ? tail : 1 - tail) * inverseDensity;
        dValueByDeviate = sd * mass * normalDensity(deviate) * inverseDensity;
        dValueByMean = 1 - dStandardisedByA - dStandardisedByB;
        dValueBySd = standardised - a * dStandardisedByA - b * dStandardisedByB;
        return Math.max(lower, Math.min(upper, mean + sd * standardised));
    }

    @Override
    double deviate(double value) {
        double standardised = (value - mean) / sd;
        double cumulative = (StandardNormal.cdf(standardised) - massBelow) / mass;
        boolean lowerHalf = cumulative < 0.5;
        double tail = lowerHalf ? cumulative : (StandardNormal.cdf(-standardised) - massAbove) / mass;
        double distance = tail > 0 ? Math.min(MAX_DEVIATE, -StandardNormal.quantile(tail)) : DEVIATE_ON_BOUND;
        return lowerHalf ? -distance : distance;
    }

    private static double normalDensity(double z) {
        return FastExp.of(-z * z / 2 - StandardNormal.LOG_ROOT_TWO_PI);
    }
}
