package org.mindose.population;

import org.mindose.numerics.Exponential;
import org.mindose.numerics.Normal;

/** The paper's law: a normal one, truncated to bounds that hold its mean. */
final class TruncatedDistribution extends ParameterDistribution {
    /** Rounding can put a value on a bound. It then stands for the score that leaves about 1e-15 beyond it. */
    private static final double ON_BOUND = 8;

    /** Beyond this, the normal's tail underflows. */
    private static final double FURTHEST = 35;

    private final double lower;
    private final double upper;

    /** The bounds in standard deviations from the mean, the normal density on each, and the mass under, over and between them. */
    private double from;

    private double to;
    private double atFrom;
    private double atTo;
    private double under;
    private double over;
    private double mass;

    TruncatedDistribution(double lower, double upper) {
        this.lower = lower;
        this.upper = upper;
    }

    @Override
    void set(double newMean, double newSd) {
        super.set(newMean, newSd);
        from = (lower - mean) / sd;
        to = (upper - mean) / sd;
        atFrom = density(from);
        atTo = density(to);
        under = Normal.cdf(from);
        over = Normal.cdf(-to);
        mass = 1 - under - over;
        logConstant -= Math.log(mass);
        setLine();
    }

    /** The law is an exponential family, so the derivatives of its moments are covariances with its first two powers. */
    private void setLine() {
        double first = (atFrom - atTo) / mass;
        double second = 1 + (from * atFrom - to * atTo) / mass;
        double third = 2 * first + (from * from * atFrom - to * to * atTo) / mass;
        double fourth = 3 * second + (from * from * from * atFrom - to * to * to * atTo) / mass;
        double spread = Math.sqrt(second - first * first);
        centre = mean + sd * first;
        scale = sd * spread;
        centreByMean = spread * spread;
        centreBySd = third - first * second;
        scaleByMean = (centreBySd - 2 * first * centreByMean) / (2 * spread);
        scaleBySd = (fourth - second * second - 2 * first * centreBySd) / (2 * spread);
    }

    /** Probabilities are measured from the nearer bound, so that small ones keep their digits. */
    @Override
    double quantile(double score) {
        double tail = Normal.cdf(-Math.min(FURTHEST, Math.abs(score)));
        double deviation = score < 0 ? Normal.quantile(under + mass * tail) : -Normal.quantile(over + mass * tail);
        double perDensity = 1 / density(deviation);
        double ofFrom = atFrom * (score < 0 ? 1 - tail : tail) * perDensity;
        double ofTo = atTo * (score < 0 ? tail : 1 - tail) * perDensity;
        valueByScore = sd * mass * density(score) * perDensity;
        valueByMean = 1 - ofFrom - ofTo;
        valueBySd = deviation - from * ofFrom - to * ofTo;
        return Math.max(lower, Math.min(upper, mean + sd * deviation));
    }

    @Override
    double score(double value) {
        double deviation = super.score(value);
        double below = (Normal.cdf(deviation) - under) / mass;
        double tail = below < 0.5 ? below : (Normal.cdf(-deviation) - over) / mass;
        double distance = tail > 0 ? Math.min(FURTHEST, -Normal.quantile(tail)) : ON_BOUND;
        return below < 0.5 ? -distance : distance;
    }

    private static double density(double z) {
        return Exponential.of(-z * z / 2 - Normal.LOG_ROOT_TWO_PI);
    }
}
