package org.mindose.notice;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.stream.IntStream;

/** Writes numbers the same way in every locale and on every JDK, which {@code Double.toString} does not. */
public final class Numbers {
    /** The significant digits of tables. */
    public static final int DIGITS = 12;

    private static final double[] POWERS_OF_TEN = IntStream.rangeClosed(0, 22)
            .mapToDouble(power -> BigDecimal.TEN.pow(power).doubleValue())
            .toArray();

    private Numbers() {}

    /** Writes a table's cell: {@code inf} for infinity, and nothing for NaN. */
    public static String format(double value) {
        return format(value, DIGITS);
    }

    /** Writes a number for a sentence. */
    public static String brief(double value) {
        return format(value, Math.abs(value) >= 1000 ? 6 : 3);
    }

    /** Writes a share in whole percent, as it would be if read back from a table. */
    public static String percent(double share) {
        return Math.round(100 * round(share)) + "%";
    }

    /** Rounds to at most 15 significant digits, and drops trailing zeros. */
    public static String format(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "" : value > 0 ? "inf" : "-inf";
        }
        if (value == 0) {
            return "0";
        }
        double size = Math.abs(value);
        int scale = digits - 1 - (int) Math.floor(Math.log10(size));
        // A fit writes millions of numbers, and the exact decimal expansion of a double is slow to round.
        BigDecimal rounded = scale >= 0 && scale < POWERS_OF_TEN.length
                ? BigDecimal.valueOf((long) Math.rint(value * POWERS_OF_TEN[scale]), scale)
                : new BigDecimal(value).round(new MathContext(digits, RoundingMode.HALF_EVEN));
        BigDecimal bare = rounded.stripTrailingZeros();
        return size >= 1e-6 && size < 1e15
                ? bare.toPlainString()
                : bare.toString().replace('E', 'e');
    }

    /** Reads what {@link #format} wrote. */
    public static double parse(String text) {
        return switch (text) {
            case "" -> Double.NaN;
            case "inf" -> Double.POSITIVE_INFINITY;
            case "-inf" -> Double.NEGATIVE_INFINITY;
            default -> Double.parseDouble(text);
        };
    }

    /** Returns the value that a table would give back. */
    public static double round(double value) {
        return parse(format(value));
    }
}
