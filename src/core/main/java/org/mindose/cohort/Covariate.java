package org.mindose.cohort;

import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.mindose.notice.Numbers;
import org.mindose.numerics.SampleStatistics;

/**
 * A covariate, which is constant within a patient, and its coding as centred columns of a design matrix. A categorical
 * covariate has an indicator column for each level but the first. A numeric one has one standardised column.
 *
 * @param levels the sorted levels of a categorical covariate; empty for a numeric one
 * @param means the cohort's mean of each indicator, or of the number
 * @param sd the cohort's standard deviation of a numeric covariate, and 1 for a categorical one
 */
public record Covariate(String name, List<String> levels, List<Double> means, double sd) {
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?(e[+-]?\\d+)?");

    /** Derives the coding from every patient's value. The covariate is numeric if all values are numbers. */
    public static Covariate of(String name, List<String> values) {
        if (values.stream().allMatch(Covariate::isNumber)) {
            double[] numbers = values.stream().mapToDouble(Double::parseDouble).toArray();
            return new Covariate(
                    name,
                    List.of(),
                    List.of(Numbers.round(SampleStatistics.mean(numbers))),
                    Numbers.round(Math.sqrt(SampleStatistics.variance(numbers))));
        }
        List<String> levels = values.stream().distinct().sorted().toList();
        List<Double> frequencies = levels.stream()
                .skip(1)
                .map(level -> Numbers.round((double) Collections.frequency(values, level) / values.size()))
                .toList();
        return new Covariate(name, levels, frequencies, 1);
    }

    /** Says whether a value is a number as {@link Numbers} writes it. */
    public static boolean isNumber(String value) {
        return NUMBER.matcher(value).matches();
    }

    public boolean numeric() {
        return levels.isEmpty();
    }

    /** Returns the row of the design matrix for a patient with this value. */
    public double[] code(String value) {
        double[] row = new double[means.size()];
        for (int c = 0; c < row.length; c++) {
            double raw;
            if (numeric()) {
                raw = Double.parseDouble(value);
            } else {
                raw = levels.get(c + 1).equals(value) ? 1 : 0;
            }
            row[c] = (raw - means.get(c)) / sd;
        }
        return row;
    }
}
