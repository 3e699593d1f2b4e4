package org.mindose.study;

import java.util.List;
import java.util.function.Predicate;
import org.mindose.numerics.Interval;

/** A share with its 95% Wilson interval. */
public record Rate(String what, long count, long total) {
    private static final double Z = 1.959963984540054;

    public static <T> Rate of(String what, List<T> items, Predicate<T> test) {
        return new Rate(what, items.stream().filter(test).count(), items.size());
    }

    /** Returns the share in place of a median, between its limits. */
    public Interval interval() {
        double centre = (count + Z * Z / 2) / (total + Z * Z);
        double half = Z * Math.sqrt((double) count * (total - count) / total + Z * Z / 4) / (total + Z * Z);
        return new Interval((double) count / total, count == 0 ? 0 : centre - half, count == total ? 1 : centre + half);
    }
}
