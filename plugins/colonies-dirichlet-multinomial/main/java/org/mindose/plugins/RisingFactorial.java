package org.mindose.plugins;

import org.jspecify.annotations.NullMarked;

/**
 * Computes the logarithm of the rising factorial Γ(a + n)/Γ(a) for a whole number n, to within 2e-10 and with at most
 * three logarithms. Commons Numbers' LogGamma and Digamma take several times as long, and these calls take most of the
 * likelihood's time.
 */
@NullMarked
final class RisingFactorial {
    /** Stirling's series is accurate from this argument on. Otherwise this many factors are multiplied out first. */
    private static final double STIRLING_FROM = 6;

    private RisingFactorial() {}

    static double log(double a, double n) {
        if (n <= STIRLING_FROM) {
            double product = 1;
            for (int k = 0; k < n; k++) {
                product *= a + k;
            }
            return Math.log(product);
        }
        if (a >= STIRLING_FROM) {
            return stirling(a, n);
        }
        // The six factors a to a + 5 form three pairs: a (a + 5), and that plus 4 and plus 6.
        double paired = a * (a + 5);
        return Math.log(paired * (paired + 4) * (paired + 6)) + stirling(a + STIRLING_FROM, n - STIRLING_FROM);
    }

    /** Returns ln Γ(from + n) - ln Γ(from) by Stirling's series. */
    private static double stirling(double from, double n) {
        double to = from + n;
        double r = 1 / (from * to);
        return (from - 0.5) * Math.log(to * to * r)
                + n * (Math.log(to) - 1)
                + logGammaSeries(r * from)
                - logGammaSeries(r * to);
    }

    /** Returns the derivative of {@link #log} with respect to a, which is ψ(a + n) - ψ(a). */
    static double logDerivative(double a, double n) {
        if (n <= STIRLING_FROM) {
            double product = 1;
            double derivative = 0;
            for (int k = 0; k < n; k++) {
                derivative = derivative * (a + k) + product;
                product *= a + k;
            }
            return derivative / product;
        }
        // The first six factors are paired as in log, so that their six reciprocals need one division.
        double paired = a * (a + 5);
        double from = a + STIRLING_FROM;
        double to = a + n;
        double r = 1 / (from * to);
        return (2 * a + 5) * (24 + paired * (20 + 3 * paired)) / (paired * (paired + 4) * (paired + 6))
                + Math.log(to * to * r)
                + digammaSeries(r * to)
                - digammaSeries(r * from);
    }

    /** Returns the correction terms of Stirling's series for ln Γ(x), given r = 1/x. */
    private static double logGammaSeries(double r) {
        double s = r * r;
        return r * (1.0 / 12 - s * (1.0 / 360 - s * (1.0 / 1260 - s * (1.0 / 1680))));
    }

    /** Returns the asymptotic series of ln x - ψ(x), given r = 1/x. */
    private static double digammaSeries(double r) {
        double s = r * r;
        return r / 2 + s * (1.0 / 12 - s * (1.0 / 120 - s * (1.0 / 252 - s * (1.0 / 240))));
    }
}
