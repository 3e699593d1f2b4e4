package org.mindose.population;

import org.mindose.numerics.StandardNormal;

/**
 * The population distribution of one value, as a map from a standard normal deviate to that value. This class is the
 * normal distribution, and its subclass is the truncated one.
 *
 * <p>It is mutable and keeps the derivatives of its last {@link #quantile}, so that a sampler need not allocate.
 */
sealed class ParameterDistribution permits TruncatedDistribution {
    /** The parameter μ. */
    double mean;

    /** The parameter σ. */
    double sd;

    /**
     * The actual mean and standard deviation, which differ from μ and σ under truncation. The linear approximation of
     * the quantile map is centre + scale · deviate.
     */
    double centre;

    double scale;

    // The derivatives of the linear approximation with respect to μ and σ.
    double dCentreByMean = 1;
    double dCentreBySd;
    double dScaleByMean;
    double dScaleBySd = 1;

    // The derivatives of the last quantile.
    double dValueByDeviate;
    double dValueByMean = 1;
    double dValueBySd;

    /** The logarithm of the density's normalising factor. */
    double logConstant;

    void set(double newMean, double newSd) {
        mean = newMean;
        sd = newSd;
        centre = mean;
        scale = sd;
        dValueByDeviate = sd;
        logConstant = -Math.log(sd) - StandardNormal.LOG_ROOT_TWO_PI;
    }

    /** Returns F⁻¹(Φ(deviate)), where F is this distribution function and Φ is the standard normal one. */
    double quantile(double deviate) {
        dValueBySd = deviate;
        return mean + sd * deviate;
    }

    /** Returns Φ⁻¹(F(value)). This inverts {@link #quantile}. */
    double deviate(double value) {
        return (value - mean) / sd;
    }

    /** Returns the log density of a value, which must be within the distribution's support. */
    final double logDensity(double value) {
        double standardised = (value - mean) / sd;
        return logConstant - standardised * standardised / 2;
    }
}
