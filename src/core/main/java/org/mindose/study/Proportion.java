package org.mindose.study;

import java.util.List;
import java.util.function.Predicate;
import org.mindose.numerics.CentralInterval;

/** A proportion, {@code count} out of {@code total}, with a label that says what is counted. */
public record Proportion(String label, long count, long total) {
    /** The 97.5% quantile of the standard normal distribution. */
    private static final double Z = 1.959963984540054;

    public static <T> Proportion of(String what, List<T> items, Predicate<T> test) {
        return new Proportion(what, items.stream().filter(test).count(), items.size());
    }

    /** Returns the 95% Wilson score interval, with the proportion as its central value. */
    public CentralInterval interval() {
        double centre = (count + Z * Z / 2) / (total + Z * Z);
        double halfWidth = Z * Math.sqrt((double) count * (total - count) / total + Z * Z / 4) / (total + Z * Z);
        return new CentralInterval(
                (double) count / total, count == 0 ? 0 : centre - halfWidth, count == total ? 1 : centre + halfWidth);
    }
}
