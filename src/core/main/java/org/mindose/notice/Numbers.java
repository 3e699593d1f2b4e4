package org.mindose.notice;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.stream.IntStream;

/** Formats numbers the same way in every locale and on every JDK, which {@code Double.toString} does not. */
public final class Numbers {
    /** The number of significant digits in tables. */
    public static final int DIGITS = 12;

    /** The powers of ten that a double holds exactly. */
    private static final double[] POWERS_OF_TEN = IntStream.rangeClosed(0, 22)
            .mapToDouble(power -> BigDecimal.TEN.pow(power).doubleValue())
            .toArray();

    private Numbers() {}

    /** Formats a number for a table's cell: {@code inf} for infinity, and the empty string for NaN. */
    public static String format(double value) {
        return format(value, DIGITS);
    }

    /** Formats a number for a sentence, with three significant digits, or six from 1,000 on. */
    public static String brief(double value) {
        return format(value, Math.abs(value) >= 1000 ? 6 : 3);
    }

    /** Formats a fraction in whole percent. It is first rounded as in a table, so that both give the same text. */
    public static String percent(double fraction) {
        return Math.round(100 * round(fraction)) + "%";
    }

    /** Formats a number with the given significant digits, at most 15, and without trailing zeros. */
    public static String format(double value, int digits) {
        if (Double.isNaN(value)) {
            return "";
        }
        if (Double.isInfinite(value)) {
            return value > 0 ? "inf" : "-inf";
        }
        if (value == 0) {
            return "0";
        }
        double magnitude = Math.abs(value);
        int scale = digits - 1 - (int) Math.floor(Math.log10(magnitude));
        // A fit writes millions of numbers, and the exact decimal expansion of a double is slow to round.
        BigDecimal rounded = scale >= 0 && scale < POWERS_OF_TEN.length
                ? BigDecimal.valueOf((long) Math.rint(value * POWERS_OF_TEN[scale]), scale)
                : new BigDecimal(value).round(new MathContext(digits, RoundingMode.HALF_EVEN));
        BigDecimal stripped = rounded.stripTrailingZeros();
        return magnitude >= 1e-6 && magnitude < 1e15
                ? stripped.toPlainString()
                : stripped.toString().replace('E', 'e');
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

    /** Returns the value after it has been written to a table and read back. */
    public static double round(double value) {
        return parse(format(value));
    }
}
