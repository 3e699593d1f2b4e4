package org.mindose.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mindose.numerics.Normal;
import org.mindose.numerics.Sample;

/**
 * Normalised prediction distribution errors (Brendel et al. 2006, Pharmaceutical Research 23), and a test of them. Each patient's values of one outcome are
 * decorrelated by the Cholesky factor of the replicates' covariance, and each is then ranked among its replicates.
 *
 * <p>The observed cohort is treated exactly as a replicate is. So each replicate has errors too, and those give the test its null distribution. That holds although
 * decorrelated values are not independent.
 *
 * @param values of each observation, in the order given
 * @param p the share of replicates in which some {@link Aspect} is as far out as the worst one is in the data
 */
public record Npde(double[] values, double p, Aspect worst) {
    /** This share of a standard deviation is added at random, to break ties among counts. */
    private static final double JITTER = 1e-4;

    /** Keeps the log odds of a fraction of 0 or 1 near those of the least that is measured. */
    private static final double EDGE = 0.001;

    /** What is tested. */
    public enum Aspect {
        MEAN,
        VARIANCE,
        TREND_WITH_TIME,
        TREND_WITH_DOSE,
        SERIAL_CORRELATION;

        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    public double mean() {
        return Sample.mean(values);
    }

    public double variance() {
        return Sample.variance(values);
    }

    /** Takes each patient's observations of one outcome, in order of day. */
    static Npde of(List<List<Replicates>> patients, RandomGenerator random) {
        List<Replicates> all = patients.stream().flatMap(List::stream).toList();
        int columns = all.get(0).values().length;
        double[] scores = normalScores(columns);
        DoubleUnaryOperator scale = scale(all);
        double meanDay = all.stream()
                .mapToDouble(row -> row.observation().day())
                .average()
                .orElseThrow();
        double meanDose = all.stream()
                .mapToDouble(row -> row.observation().dose())
                .average()
                .orElseThrow();
        double[][] sums = new double[Aspect.values().length][columns];
        DoubleStream.Builder observed = DoubleStream.builder();
        for (List<Replicates> rows : patients) {
            double[][] errors = errors(
                    rows.stream()
                            .map(row -> Arrays.stream(imputed(row, random))
                                    .map(scale)
                                    .toArray())
                            .toArray(double[][]::new),
                    scores,
                    random);
            for (int j = 0; j < errors.length; j++) {
                Observation observation = rows.get(j).observation();
                observed.add(errors[j][0]);
                for (int c = 0; c < columns; c++) {
                    double error = errors[j][c];
                    sums[0][c] += error;
                    sums[1][c] += error * error;
                    sums[2][c] += error * (observation.day() - meanDay);
                    sums[3][c] += error * (observation.dose() - meanDose);
                    sums[4][c] += j == 0 ? 0 : error * errors[j - 1][c];
                }
            }
        }
        double[][] distances = Arrays.stream(sums).map(Npde::distances).toArray(double[][]::new);
        double[] furthest = IntStream.range(0, columns)
                .mapToDouble(c -> Arrays.stream(distances)
                        .mapToDouble(aspect -> aspect[c])
                        .max()
                        .orElseThrow())
                .toArray();
        return new Npde(
                observed.build().toArray(),
                shareAsHigh(furthest),
                Aspect.values()[
                        Sample.greatest(Arrays.stream(distances)
                                .mapToDouble(aspect -> aspect[0])
                                .toArray())]);
    }

    /** Decorrelation is linear, so it is done on the log odds of a fraction, and on the logarithm of another outcome that is always above 0. */
    private static DoubleUnaryOperator scale(List<Replicates> all) {
        if (Evaluation.isFraction(all.get(0).observation().outcome())) {
            return value -> Math.log((value + EDGE) / (1 - value + EDGE));
        }
        return all.stream()
                        .allMatch(row -> IntStream.range(0, row.values().length).allMatch(c -> row.values()[c] > 0))
                ? Math::log
                : value -> value;
    }

    /** Returns the normal score of each rank among so many values. */
    static double[] normalScores(int count) {
        return IntStream.range(0, count)
                .mapToDouble(rank -> Normal.quantile((rank + 0.5) / count))
                .toArray();
    }

    /** Returns the share of some statistics that are at least the first. */
    static double shareAsHigh(double[] statistics) {
        return (double) Arrays.stream(statistics)
                        .filter(value -> value >= statistics[0])
                        .count()
                / statistics.length;
    }

    /** Replaces each value under the limit by a random replicate that is under it (Nguyen, Comets and Mentré 2012). */
    private static double[] imputed(Replicates row, RandomGenerator random) {
        float limit = (float) row.observation().limit();
        double[] values = IntStream.range(0, row.values().length)
                .mapToDouble(c -> row.values()[c])
                .toArray();
        double[] under =
                Arrays.stream(values).skip(1).filter(value -> value < limit).toArray();
        for (int c = 0; c < values.length && under.length > 0; c++) {
            if (c == 0 ? row.observation().censored() : values[c] < limit) {
                values[c] = under[random.nextInt(under.length)];
            }
        }
        return values;
    }

    /** Turns one patient's values, by visit and then by replicate, into their errors, in place. */
    static double[][] errors(double[][] values, double[] scores, RandomGenerator random) {
        for (int j = 0; j < values.length; j++) {
            double[] row = values[j];
            double mean = Sample.mean(row);
            double jitter = JITTER * Math.sqrt(Sample.variance(row)) + 1e-30;
            Arrays.setAll(row, c -> row[c] - mean + jitter * random.nextDouble(-1, 1));
            // Gram-Schmidt on the visits gives what the inverse of the Cholesky factor does, but for a scale that no
            // rank sees.
            for (int earlier = 0; earlier < j; earlier++) {
                double[] other = values[earlier];
                double slope = Sample.dot(row, other) / Sample.squaredNorm(other);
                for (int c = 0; c < row.length; c++) {
                    row[c] -= slope * other[c];
                }
            }
        }
        for (double[] row : values) {
            double[] sorted = Sample.sorted(row);
            Arrays.setAll(row, c -> scores[Sample.countBelow(sorted, row[c])]);
        }
        return values;
    }

    /** Returns how many standard deviations each value lies from the mean; 0 for a statistic that cannot vary, such as a trend with one dose. */
    private static double[] distances(double[] statistic) {
        double mean = Sample.mean(statistic);
        double sd = Math.sqrt(Sample.variance(statistic));
        return Arrays.stream(statistic)
                .map(value -> sd > 1e-6 ? Math.abs(value - mean) / sd : 0)
                .toArray();
    }
}
