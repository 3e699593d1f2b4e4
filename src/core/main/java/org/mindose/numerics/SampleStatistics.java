package org.mindose.numerics;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Statistics of a sample, and other small functions of arrays. Commons Math's percentiles would turn an infinite value
 * into NaN, and a dose can be infinite.
 */
public final class SampleStatistics {
    private SampleStatistics() {}

    public static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum / values.length;
    }

    /** Returns the sample variance, with the divisor n - 1. */
    public static double variance(double[] values) {
        double mean = mean(values);
        double sum = 0;
        for (double value : values) {
            sum += (value - mean) * (value - mean);
        }
        return sum / (values.length - 1);
    }

    /** Returns the standard error of the sum of independent values. */
    public static double standardErrorOfSum(double[] values) {
        return Math.sqrt(values.length * variance(values));
    }

    public static double squaredNorm(double[] values) {
        return dot(values, values);
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public static double[] repeated(double value, int count) {
        double[] all = new double[count];
        Arrays.fill(all, value);
        return all;
    }

    /** Returns weights that sum to 1, from their logarithms. */
    public static double[] normalised(double[] logValues) {
        double total = logSumExp(logValues);
        return Arrays.stream(logValues).map(log -> Math.exp(log - total)).toArray();
    }

    public static double[] sorted(double[] values) {
        double[] copy = values.clone();
        Arrays.sort(copy);
        return copy;
    }

    /** Returns R's default (type 7) quantile of sorted values; it is infinite if the value above it is. */
    public static double quantile(double[] sorted, double p) {
        double position = p * (sorted.length - 1);
        int below = (int) position;
        double weight = position - below;
        return weight == 0 || sorted[below] == sorted[below + 1]
                ? sorted[below]
                : (1 - weight) * sorted[below] + weight * sorted[below + 1];
    }

    /** Returns the median, or NaN if there are no values. */
    public static double median(double[] values) {
        return values.length == 0 ? Double.NaN : quantile(sorted(values), 0.5);
    }

    /** Returns how many of the sorted values are below a limit. */
    public static int countBelow(double[] sorted, double limit) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < limit) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    public static double logSumExp(double[] logValues) {
        double max = Double.NEGATIVE_INFINITY;
        for (double log : logValues) {
            max = Math.max(max, log);
        }
        if (Double.isInfinite(max)) {
            return max;
        }
        double sum = 0;
        for (double log : logValues) {
            sum += Math.exp(log - max);
        }
        return max + Math.log(sum);
    }

    public static double[] concatenate(double[][] parts) {
        double[] all =
                new double[Arrays.stream(parts).mapToInt(part -> part.length).sum()];
        int position = 0;
        for (double[] part : parts) {
            System.arraycopy(part, 0, all, position, part.length);
            position += part.length;
        }
        return all;
    }

    /** Returns indices in proportion to weights that sum to 1, by systematic resampling. */
    public static int[] resample(double[] weights, int count, RandomGenerator random) {
        int[] chosen = new int[count];
        double offset = random.nextDouble();
        double cumulative = weights[0];
        int position = 0;
        for (int i = 0; i < count; i++) {
            while (cumulative <= (i + offset) / count && position + 1 < weights.length) {
                cumulative += weights[++position];
            }
            chosen[i] = position;
        }
        return chosen;
    }

    /** Returns equally spaced values, both ends included. */
    public static double[] grid(double from, double to, int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> i == count - 1 ? to : from + (to - from) * i / (count - 1))
                .toArray();
    }

    /** Returns at most this many items, evenly spaced. */
    public static <T> List<T> thinned(List<T> all, int count) {
        int kept = Math.min(count, all.size());
        return IntStream.range(0, kept)
                .mapToObj(i -> all.get((int) ((long) i * all.size() / kept)))
                .toList();
    }

    /** Returns the index of the greatest value, or of the first such. There must be at least one value. */
    public static int argMax(double[] values) {
        if (values.length == 0) {
            throw new IllegalArgumentException("there are no values");
        }
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            if (values[i] > values[best]) {
                best = i;
            }
        }
        return best;
    }
}
