package org.mindose.population;

import org.mindose.numerics.Normal;

/**
 * The population law of one value, as a map from a standard normal <em>score</em> to that value. This is the normal law, and a
 * subclass is another kind. It is mutable and keeps the derivatives of its last {@link #quantile}, so that a sampler need not allocate.
 */
sealed class ParameterDistribution permits TruncatedDistribution {
    double mean;
    double sd;

    /** The line that stands in for the map: the law's own mean and standard deviation. */
    double centre;

    double scale;

    /** The derivatives of the line and of the last quantile. */
    double centreByMean = 1;

    double centreBySd;
    double scaleByMean;
    double scaleBySd = 1;
    double valueByScore;
    double valueByMean = 1;
    double valueBySd;

    double logConstant;

    void set(double newMean, double newSd) {
        mean = newMean;
        sd = newSd;
        centre = mean;
        scale = sd;
        valueByScore = sd;
        logConstant = -Math.log(sd) - Normal.LOG_ROOT_TWO_PI;
    }

    /** Returns the value that has the same quantile as a score. */
    double quantile(double score) {
        valueBySd = score;
        return mean + sd * score;
    }

    /** Inverts {@link #quantile}. */
    double score(double value) {
        return (value - mean) / sd;
    }

    /** Takes a value that the law allows. */
    final double logDensity(double value) {
        double deviation = (value - mean) / sd;
        return logConstant - deviation * deviation / 2;
    }
}
