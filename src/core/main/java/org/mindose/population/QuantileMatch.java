package org.mindose.population;

import org.mindose.numerics.Exponential;
import org.mindose.numerics.Normal;

/**
 * Maps a standard normal z to the same quantile x of a normal law truncated to [0, 1], and back. It keeps what it
 * computed, so that it can also give the map's derivatives.
 */
final class QuantileMatch {
    /** A bound this many sd away is left out of the map. The rare point beyond it has no density, and is rejected. */
    private static final double FAR = 4.5;
    /** A mean further outside its bounds than this many sd is pulled in, before the normal's tail underflows. */
    private static final double DEEP = 20;

    double mean;
    double sd;
    /** The derivative ∂x/∂z is {@code slope} · exp({@code logSlope}). */
    double slope;

    double logSlope;
    /** What {@link #pullBack} found: a function's derivatives with respect to z, the mean and the sd. */
    double byWhite;

    double byMean;
    double bySd;

    private boolean bounded;
    /** Distances are measured outwards through the nearer bound, so that small probabilities keep their digits. */
    private double sign;

    private double wall;
    private double scale;
    private double near;
    private double far;
    private double belowFar;
    private double mass;
    private double share;
    private double y;
    private double z;

    /** Says whether a normal law is clear of both bounds. */
    static boolean isClear(double mean, double sd) {
        return mean > FAR * sd && 1 - mean > FAR * sd;
    }

    void set(double newMean, double newSd, boolean hasBounds) {
        mean = newMean;
        sd = newSd;
        bounded = hasBounds && !isClear(mean, sd);
        scale = sd;
        wall = mean;
        slope = sd;
        logSlope = 0;
        if (bounded) {
            sign = mean > 0.5 ? 1 : -1;
            wall = mean > 0.5 ? 1 : 0;
            near = sign * (wall - mean) / sd;
            if (near < -DEEP) {
                scale = sd * DEEP / -near;
                near = -DEEP;
            }
            far = near - 1 / scale;
            belowFar = far < -FAR && far < near - FAR ? 0 : Normal.cdf(far);
            mass = Normal.cdf(near) - belowFar;
            slope = scale * mass;
        }
    }

    double fromWhite(double white) {
        z = white;
        if (!bounded) {
            return wall + scale * z;
        }
        share = Normal.cdf(sign * z);
        y = Normal.quantile(belowFar + mass * share);
        logSlope = (y * y - z * z) / 2;
        return wall + sign * scale * (y - near);
    }

    double toWhite(double x) {
        if (!bounded) {
            z = (x - wall) / scale;
            return z;
        }
        y = near + sign * (x - wall) / scale;
        share = (Normal.cdf(y) - belowFar) / mass;
        z = sign * Normal.quantile(share);
        logSlope = (y * y - z * z) / 2;
        return z;
    }

    /** Differentiates f(x) + log ∂x/∂z at the point last mapped, given f'(x). */
    void pullBack(double byX) {
        if (!bounded) {
            byWhite = byX * scale;
            byMean = byX;
            bySd = byX * z + 1 / scale;
            return;
        }
        double byY = byX * sign * scale + y;
        double perMass = Exponential.of(-y * y / 2 - Normal.LOG_ROOT_TWO_PI) / mass;
        double byNear = Exponential.of((y * y - near * near) / 2) * (byY * share + perMass);
        double byFar = belowFar == 0 ? 0 : Exponential.of((y * y - far * far) / 2) * (byY * (1 - share) - perMass);
        byWhite = byY * sign * mass * Exponential.of(logSlope) - z;
        byMean = byX - sign * (byNear + byFar) / scale;
        bySd = byX * sign * y + (1 - byNear * near - byFar * far) / scale;
    }
}
