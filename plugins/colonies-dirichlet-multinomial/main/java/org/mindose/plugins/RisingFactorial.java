package org.mindose.plugins;

import org.jspecify.annotations.NullMarked;

/**
 * The logarithm of Γ(a + n)/Γ(a) for a whole n, within 2e-10 and with at most three logarithms. Commons Numbers' LogGamma and
 * Digamma take several times as long, and these calls are most of the likelihood's time.
 */
@NullMarked
final class RisingFactorial {
    /** Stirling's series holds from here; so many factors are multiplied out to get there. */
    private static final double LARGE = 6;

    private RisingFactorial() {}

    static double log(double a, double n) {
        if (n <= LARGE) {
            double product = 1;
            for (int k = 0; k < n; k++) {
                product *= a + k;
            }
            return Math.log(product);
        }
        if (a >= LARGE) {
            return stirling(a, n);
        }
        double paired = a * (a + 5);
        return Math.log(paired * (paired + 4) * (paired + 6)) + stirling(a + LARGE, n - LARGE);
    }

    private static double stirling(double from, double n) {
        double to = from + n;
        double r = 1 / (from * to);
        return (from - 0.5) * Math.log(to * to * r) + n * (Math.log(to) - 1) + series(r * from) - series(r * to);
    }

    /** Returns the derivative with respect to a. The first factors go in pairs, so that one division serves all. */
    static double logSlope(double a, double n) {
        if (n <= LARGE) {
            double product = 1;
            double slope = 0;
            for (int k = 0; k < n; k++) {
                slope = slope * (a + k) + product;
                product *= a + k;
            }
            return slope / product;
        }
        double paired = a * (a + 5);
        double from = a + LARGE;
        double to = a + n;
        double r = 1 / (from * to);
        return (2 * a + 5) * (24 + paired * (20 + 3 * paired)) / (paired * (paired + 4) * (paired + 6))
                + Math.log(to * to * r)
                + slopeSeries(r * to)
                - slopeSeries(r * from);
    }

    private static double series(double r) {
        double s = r * r;
        return r * (1.0 / 12 - s * (1.0 / 360 - s * (1.0 / 1260 - s * (1.0 / 1680))));
    }

    private static double slopeSeries(double r) {
        double s = r * r;
        return r / 2 + s * (1.0 / 12 - s * (1.0 / 120 - s * (1.0 / 252 - s * (1.0 / 240))));
    }
}
