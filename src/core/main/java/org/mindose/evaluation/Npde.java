package org.mindose.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.StandardNormal;

/**
 * Normalised prediction distribution errors (Brendel et al. 2006, Pharmaceutical Research 23), with a test of them.
 * Each patient's values of one outcome are decorrelated by the Cholesky factor of the replicates' covariance. Each
 * value is then ranked among its replicates, and the rank is turned into a standard normal quantile.
 *
 * <p>The observed cohort is treated exactly as a replicate is. So each replicate has errors too, and those give the
 * test its null distribution, which is valid although decorrelated values are not independent.
 *
 * @param values the error of each observation, in the order given
 * @param p the share of cohorts, the observed one included, whose most extreme {@link Aspect} is at least as extreme as
 *     that of the data
 * @param worst the aspect that is most extreme in the data
 */
public record Npde(double[] values, double p, Aspect worst) {
    /** Uniform noise of up to this many standard deviations is added to each value, to break ties among counts. */
    private static final double JITTER = 1e-4;

    /** The least jitter, which breaks the ties in a row of equal values. */
    private static final double MIN_JITTER = 1e-30;

    /** A statistic with a smaller standard deviation than this is taken as constant. */
    private static final double MIN_STATISTIC_SD = 1e-6;

    /**
     * This is added to both sides of the odds, so that a fraction of 0 or 1 has log odds near those of the most extreme
     * measurable values.
     */
    private static final double LOGIT_OFFSET = 0.001;

    /** The properties of the errors that are tested. */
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
        return SampleStatistics.mean(values);
    }

    public double variance() {
        return SampleStatistics.variance(values);
    }

    /**
     * Computes the errors from each patient's observations of one outcome, in order of day. Column 0 holds the data,
     * and the other columns hold the replicates.
     */
    static Npde of(List<List<ReplicatedObservation>> patients, RandomGenerator random) {
        List<ReplicatedObservation> all =
                patients.stream().flatMap(List::stream).toList();
        int columns = all.get(0).values().length;
        double[] quantiles = normalQuantiles(columns);
        DoubleUnaryOperator scale = scale(all);
        double meanDay = all.stream()
                .mapToDouble(row -> row.observation().day())
                .average()
                .orElseThrow();
        double meanDose = all.stream()
                .mapToDouble(row -> row.observation().dose())
                .average()
                .orElseThrow();
        Aspect[] aspects = Aspect.values();
        double[][] sums = new double[aspects.length][columns];
        DoubleStream.Builder observed = DoubleStream.builder();
        for (List<ReplicatedObservation> rows : patients) {
            double[][] scaled = new double[rows.size()][];
            for (int j = 0; j < scaled.length; j++) {
                scaled[j] =
                        Arrays.stream(imputed(rows.get(j), random)).map(scale).toArray();
            }
            double[][] errors = errors(scaled, quantiles, random);
            for (int j = 0; j < errors.length; j++) {
                Observation observation = rows.get(j).observation();
                observed.add(errors[j][0]);
                for (int c = 0; c < columns; c++) {
                    double error = errors[j][c];
                    for (int a = 0; a < aspects.length; a++) {
                        sums[a][c] += switch (aspects[a]) {
                            case MEAN -> error;
                            case VARIANCE -> error * error;
                            case TREND_WITH_TIME -> error * (observation.day() - meanDay);
                            case TREND_WITH_DOSE -> error * (observation.dose() - meanDose);
                            case SERIAL_CORRELATION -> j == 0 ? 0 : error * errors[j - 1][c];
                        };
                    }
                }
            }
        }
        double[][] distances = Arrays.stream(sums).map(Npde::distances).toArray(double[][]::new);
        double[] greatestDistances = distances[0].clone();
        double[] observedDistances = new double[distances.length];
        for (int aspect = 0; aspect < distances.length; aspect++) {
            observedDistances[aspect] = distances[aspect][0];
            for (int c = 0; c < columns; c++) {
                greatestDistances[c] = Math.max(greatestDistances[c], distances[aspect][c]);
            }
        }
        Aspect worst = aspects[SampleStatistics.argMax(observedDistances)];
        return new Npde(observed.build().toArray(), monteCarloP(greatestDistances), worst);
    }

    /**
     * Returns the scale on which values are decorrelated, since that is a linear operation: the log odds for a
     * fraction, the logarithm for an outcome that is always positive, and otherwise the value itself.
     */
    private static DoubleUnaryOperator scale(List<ReplicatedObservation> all) {
        if (Evaluation.isFraction(all.get(0).observation().outcome())) {
            return value -> Math.log((value + LOGIT_OFFSET) / (1 - value + LOGIT_OFFSET));
        }
        return all.stream().allMatch(Npde::isAlwaysPositive) ? Math::log : value -> value;
    }

    private static boolean isAlwaysPositive(ReplicatedObservation row) {
        return IntStream.range(0, row.values().length).allMatch(c -> row.values()[c] > 0);
    }

    /** Returns the standard normal quantile of each rank among {@code count} values, at (rank + 1/2) / count. */
    static double[] normalQuantiles(int count) {
        return IntStream.range(0, count)
                .mapToDouble(rank -> StandardNormal.quantile((rank + 0.5) / count))
                .toArray();
    }

    /** Returns the share of the statistics that are at least as great as the first, which is the data's. */
    static double monteCarloP(double[] statistics) {
        return (double) Arrays.stream(statistics)
                        .filter(value -> value >= statistics[0])
                        .count()
                / statistics.length;
    }

    /**
     * Returns the values, with each one under the limit replaced by a random replicate that is under it (Nguyen, Comets
     * and Mentré 2012).
     */
    private static double[] imputed(ReplicatedObservation row, RandomGenerator random) {
        float limit = (float) row.observation().limit();
        double[] values = IntStream.range(0, row.values().length)
                .mapToDouble(c -> row.values()[c])
                .toArray();
        double[] belowLimit =
                Arrays.stream(values).skip(1).filter(value -> value < limit).toArray();
        for (int c = 0; c < values.length && belowLimit.length > 0; c++) {
            if (c == 0 ? row.observation().censored() : values[c] < limit) {
                values[c] = belowLimit[random.nextInt(belowLimit.length)];
            }
        }
        return values;
    }

    /**
     * Turns one patient's values, by visit and then by replicate, into their errors, in place. The quantiles are the
     * {@link #normalQuantiles} of the number of columns.
     */
    static double[][] errors(double[][] values, double[] quantiles, RandomGenerator random) {
        for (int j = 0; j < values.length; j++) {
            double[] row = values[j];
            double mean = SampleStatistics.mean(row);
            double jitter = JITTER * Math.sqrt(SampleStatistics.variance(row)) + MIN_JITTER;
            Arrays.setAll(row, c -> row[c] - mean + jitter * random.nextDouble(-1, 1));
            // Gram-Schmidt orthogonalisation of the visits equals multiplying by the inverse of the Cholesky factor,
            // up to a scale that does not change the ranks.
            for (int earlier = 0; earlier < j; earlier++) {
                double[] earlierRow = values[earlier];
                double slope = SampleStatistics.dot(row, earlierRow) / SampleStatistics.squaredNorm(earlierRow);
                for (int c = 0; c < row.length; c++) {
                    row[c] -= slope * earlierRow[c];
                }
            }
        }
        for (double[] row : values) {
            double[] sorted = SampleStatistics.sorted(row);
            Arrays.setAll(row, c -> quantiles[SampleStatistics.countBelow(sorted, row[c])]);
        }
        return values;
    }

    /**
     * Returns how many standard deviations each value lies from the mean; 0 for a statistic that cannot vary, such as a
     * trend with one dose.
     */
    private static double[] distances(double[] statistic) {
        double mean = SampleStatistics.mean(statistic);
        double sd = Math.sqrt(SampleStatistics.variance(statistic));
        return Arrays.stream(statistic)
                .map(value -> sd > MIN_STATISTIC_SD ? Math.abs(value - mean) / sd : 0)
                .toArray();
    }
}
