package org.mindose.plugins;

import java.util.Arrays;
import org.jspecify.annotations.NullMarked;
import org.mindose.api.Batch;

/**
 * The logarithm of Γ(a + n)/Γ(a) for a whole n, within 1e-10 and with two logarithms. Commons Numbers' LogGamma and
 * Digamma take several times as long, and these calls are most of the likelihood's time.
 */
@NullMarked
final class RisingFactorial {
    /** Stirling's series holds from here; the factors below are multiplied out. */
    private static final double LARGE = 7;

    private RisingFactorial() {}

    static double log(double a, double n) {
        double product = 1;
        double from = a;
        double left = n;
        for (; left > 0 && (from < LARGE || left < 4); left--) {
            product *= from++;
        }
        if (left == 0) {
            return Math.log(product);
        }
        double to = from + left;
        return (from == a ? 0 : Math.log(product))
                + (from - 0.5) * Math.log(to / from)
                + left * (Math.log(to) - 1)
                + series(1 / to)
                - series(1 / from);
    }

    /** Adds the logarithm for each a = factor · share. Every draw multiplies out as many factors as the smallest a needs. */
    static void addLogs(double factor, double[] shares, double n, Batch batch, double[] sums) {
        double first = n < 2 * LARGE ? n : LARGE;
        double[] product = batch.spare(0);
        Arrays.fill(product, 1);
        for (double k = 0; k < first; k++) {
            for (int i = 0; i < batch.size(); i++) {
                product[i] *= factor * shares[i] + k;
            }
        }
        batch.log(product, product);
        for (int i = 0; i < batch.size(); i++) {
            sums[i] += product[i] - (n - first);
        }
        if (first < n) {
            addStirling(1, factor, shares, n, batch, sums);
            addStirling(-1, factor, shares, first, batch, sums);
        }
    }

    /** Adds a multiple of ln Γ(x) + x, up to a constant, at x = factor · share + shift. */
    private static void addStirling(
            double sign, double factor, double[] shares, double shift, Batch batch, double[] sums) {
        double[] x = batch.spare(0);
        double[] logs = batch.spare(1);
        for (int i = 0; i < batch.size(); i++) {
            x[i] = factor * shares[i] + shift;
        }
        batch.log(x, logs);
        for (int i = 0; i < batch.size(); i++) {
            sums[i] += sign * ((x[i] - 0.5) * logs[i] + series(1 / x[i]));
        }
    }

    /** Returns the derivative with respect to a. */
    static double logSlope(double a, double n) {
        double sum = 0;
        double from = a;
        double left = n;
        for (; left > 0 && (from < LARGE || left < 4); left--) {
            sum += 1 / from++;
        }
        double to = from + left;
        return left == 0 ? sum : sum + Math.log(to / from) + slopeSeries(1 / from) - slopeSeries(1 / to);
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
