package org.mindose.api;

import java.util.Arrays;
import java.util.Objects;

/**
 * Many draws that are evaluated side by side, each at its own index of some arrays. The arrays may be longer than the
 * batch. A draw's result must not depend on the other draws.
 *
 * <p>The JVM turns a loop over the draws into vector instructions if it is short, has no branch or call, and uses its
 * counter as the only index. {@code Math.exp} and {@code Math.log} are calls, so use {@link #exp} and {@link #log}
 * between such loops. Not thread-safe.
 */
public final class Batch {
    /** The size of argument up to which {@link #shortExp} holds. */
    public static final double REACH = 128;

    private static final long ROOT_HALF = Double.doubleToRawLongBits(Math.sqrt(0.5));
    private static final long ONE = Double.doubleToRawLongBits(1);
    private static final long FRACTION = (1L << 52) - 1;

    /** The bits of 2^52, whose lowest bits count in ones. */
    private static final long COUNTER = Double.doubleToRawLongBits(0x1p52);

    private static final double BIAS = 0x1p52 + 1023;
    private static final double LN_2 = 0x1.62e42fefa39efp-1;

    private final double[] exponents;
    private double[][] spares = {};
    private int size;

    /** Starts as a batch of as many draws as it can hold. */
    public Batch(int capacity) {
        exponents = new double[capacity];
        size = capacity;
    }

    public int size() {
        return size;
    }

    /** Changes the number of draws. This is for whoever made the batch, not for a plugin that receives it. */
    public void resize(int draws) {
        size = Objects.checkIndex(draws, exponents.length + 1);
    }

    /** Returns work array number 0, 1 and so on, which holds anything at first and is yours until your method returns. */
    public double[] spare(int number) {
        while (spares.length <= number) {
            spares = Arrays.copyOf(spares, spares.length + 1);
            spares[spares.length - 1] = new double[exponents.length];
        }
        return spares[number];
    }

    /** Writes exp(factor · x) into another array, within a relative error of 1e-12. */
    public void exp(double factor, double[] x, double[] out) {
        int n = size;
        shortExp(factor, x, out);
        double reach = REACH / Math.abs(factor);
        for (int i = 0; i < n; i++) {
            if (!(Math.abs(x[i]) < reach)) {
                out[i] = Math.exp(factor * x[i]);
            }
        }
    }

    /**
     * Does the same faster, where factor · x is within ±{@link #REACH}; from there down to -20,000 it gives less than
     * exp(-REACH). It squares the Padé approximant of order 6 eight times, the first three with the 1 kept apart.
     */
    public void shortExp(double factor, double[] x, double[] out) {
        int n = size;
        double scale = factor / 256;
        for (int i = 0; i < n; i++) {
            double r = scale * x[i];
            double s = r * r;
            double odd = r * (332640 + s * (10080 + s * 42));
            out[i] = (odd + odd) / (665280 - odd + s * (75600 + s * (840 + s)));
        }
        for (int i = 0; i < n; i++) {
            double e = out[i] * (out[i] + 2);
            e *= e + 2;
            e = e * (e + 2) + 1;
            e *= e;
            e *= e;
            e *= e;
            e *= e;
            out[i] = e * e;
        }
    }

    /** Writes ln x, within a relative error of 1e-14. The two arrays may be the same. */
    public void log(double[] x, double[] out) {
        int n = size;
        double[] powers = exponents;
        for (int i = 0; i < n; i++) {
            long bits = Double.doubleToRawLongBits(x[i]) + (ONE - ROOT_HALF);
            // Beyond this lie the subnormal, negative and infinite numbers, and NaN.
            if (bits > 2L << 52 && bits < 2046L << 52) {
                powers[i] = Double.longBitsToDouble(COUNTER | (bits >>> 52));
                out[i] = Double.longBitsToDouble((bits & FRACTION) + ROOT_HALF);
            } else {
                unusualLog(x[i], i, out);
            }
        }
        seriesLog(powers, out, n);
    }

    /** Splits a number whose bits will not do; 0, ∞ and NaN pass through as the power. */
    private void unusualLog(double x, int i, double[] out) {
        double log = Math.log(x);
        double power = Math.rint(log / LN_2);
        exponents[i] = power + BIAS;
        out[i] = Double.isFinite(log) ? Math.scalb(x, (int) -power) : 1;
    }

    /** Takes x as a power of 2 times an m within a factor √2 of 1, where ln m = 2 artanh((m - 1)/(m + 1)). */
    private static void seriesLog(double[] powers, double[] m, int n) {
        for (int i = 0; i < n; i++) {
            double r = (m[i] - 1) / (m[i] + 1);
            double s = r * r;
            double q = s * s;
            double low = 2 + s * (2.0 / 3) + q * (2.0 / 5 + s * (2.0 / 7));
            double high = 2.0 / 9 + s * (2.0 / 11) + q * (2.0 / 13 + s * (2.0 / 15) + q * (2.0 / 17));
            m[i] = (powers[i] - BIAS) * LN_2 + r * (low + q * q * high);
        }
    }
}
