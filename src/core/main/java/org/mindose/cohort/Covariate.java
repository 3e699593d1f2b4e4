package org.mindose.cohort;

import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Sample;

/**
 * Something that is constant within a patient, and its coding as columns that average 0 over the cohort. A category has
 * an indicator for each level but the first, and a number has one column, in standard deviations.
 *
 * @param levels sorted; empty for a number
 * @param means of each indicator, or of the number
 * @param sd of a number, and 1 for a category
 */
public record Covariate(String name, List<String> levels, List<Double> means, double sd) {
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?(e[+-]?\\d+)?");

    /** Takes every patient's value; they are numbers if all look so. */
    public static Covariate of(String name, List<String> values) {
        if (values.stream().allMatch(Covariate::isNumber)) {
            double[] numbers = values.stream().mapToDouble(Double::parseDouble).toArray();
            return new Covariate(
                    name,
                    List.of(),
                    List.of(Numbers.round(Sample.mean(numbers))),
                    Numbers.round(Math.sqrt(Sample.variance(numbers))));
        }
        List<String> levels = values.stream().distinct().sorted().toList();
        return new Covariate(
                name,
                levels,
                levels.stream()
                        .skip(1)
                        .map(level -> Numbers.round((double) Collections.frequency(values, level) / values.size()))
                        .toList(),
                1);
    }

    /** Says whether a value is a number as {@link Numbers} writes it. */
    public static boolean isNumber(String value) {
        return NUMBER.matcher(value).matches();
    }

    public boolean numeric() {
        return levels.isEmpty();
    }

    /** Returns the columns of a value. */
    public double[] code(String value) {
        return IntStream.range(0, means.size())
                .mapToDouble(c -> ((numeric()
                                        ? Double.parseDouble(value)
                                        : levels.get(c + 1).equals(value) ? 1 : 0)
                                - means.get(c))
                        / sd)
                .toArray();
    }
}
