package org.mindose.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.numerics.CentralInterval;
import org.mindose.numerics.SampleStatistics;

/**
 * A prediction-corrected visual predictive check (Bergstrand et al. 2011, AAPS Journal 13) of one outcome. Each value
 * is rescaled from its population prediction to the median population prediction of its bin. A fraction is rescaled by
 * the ratio of their odds. Another outcome is rescaled by their ratio, or shifted by their difference if some
 * prediction is not positive. A value under its limit counts as that limit, both in the data and in the replicates.
 *
 * @param corrected the prediction-corrected value of each observation, in the order given
 * @param p the share of cohorts, the observed one included, whose percentiles are jointly at least as far from the
 *     middle of their bands as the data's. The same patients occur in every bin, so the percentiles are decorrelated
 *     first, as {@link Npde} does with visits.
 */
public record Vpc(Axis axis, List<Bin> bins, double[] corrected, double p) {
    public static final List<Integer> PERCENTILES = List.of(10, 50, 90);

    private static final int MAX_BINS = 12;
    private static final int MIN_BIN_SIZE = 12;

    /** This is added to both sides of the odds, to keep them finite and positive. */
    private static final double ODDS_OFFSET = 1e-6;

    /**
     * The observations in one range of days or doses.
     *
     * @param middle the median day or dose of the observations
     * @param observed each of the {@link #PERCENTILES} of the data
     * @param simulated the median and the 95% band of each percentile over the replicates
     */
    public record Bin(
            double from, double to, double middle, int count, List<Double> observed, List<CentralInterval> simulated) {}

    /**
     * The variable by which the observations are binned. Both are needed, since a wrong dose response can leave the
     * percentiles by time as they should be.
     */
    public enum Axis {
        TIME,
        DOSE;

        public double of(Observation observation) {
            return this == TIME ? observation.day() : observation.dose();
        }

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Rescales a value from one population prediction to another. */
    private interface Correction {
        double apply(double value, double from, double to);
    }

    /** Computes the check. In each row's values, column 0 holds the data and the other columns hold the replicates. */
    static Vpc of(List<ReplicatedObservation> rows, Axis axis, RandomGenerator random) {
        int columns = rows.get(0).values().length;
        double[] halfRankQuantiles = Npde.normalQuantiles(2 * columns + 1);
        Correction correction = correction(rows);
        double[] corrected = new double[rows.size()];
        List<double[]> normalisedPercentiles = new ArrayList<>();
        List<Bin> bins = new ArrayList<>();
        double[] positions = rows.stream()
                .map(ReplicatedObservation::observation)
                .mapToDouble(axis::of)
                .toArray();
        for (int[] members : splitIntoBins(positions)) {
            double medianPrediction = SampleStatistics.median(Arrays.stream(members)
                    .mapToDouble(j -> rows.get(j).population())
                    .toArray());
            double[][] percentiles = new double[PERCENTILES.size()][columns];
            double[] values = new double[members.length];
            for (int c = 0; c < columns; c++) {
                for (int m = 0; m < members.length; m++) {
                    ReplicatedObservation row = rows.get(members[m]);
                    float censored = Math.max((float) row.observation().limit(), row.values()[c]);
                    values[m] = correction.apply(censored, row.population(), medianPrediction);
                    if (c == 0) {
                        corrected[members[m]] = values[m];
                    }
                }
                Arrays.sort(values);
                for (int q = 0; q < percentiles.length; q++) {
                    percentiles[q][c] = SampleStatistics.quantile(values, PERCENTILES.get(q) / 100.0);
                }
            }
            for (double[] percentile : percentiles) {
                normalisedPercentiles.add(rankNormalised(percentile, halfRankQuantiles));
            }
            bins.add(bin(Arrays.stream(members).mapToDouble(j -> positions[j]).toArray(), percentiles));
        }
        double[][] errors =
                Npde.errors(normalisedPercentiles.toArray(double[][]::new), Npde.normalQuantiles(columns), random);
        double[] squaredDistances = new double[columns];
        Arrays.setAll(squaredDistances, c -> sumOfSquares(errors, c));
        return new Vpc(axis, bins, corrected, Npde.monteCarloP(squaredDistances));
    }

    /** Summarises a bin from its ascending days or doses, and its percentiles in the data and in each replicate. */
    private static Bin bin(double[] positions, double[][] percentiles) {
        List<Double> observed = new ArrayList<>();
        List<CentralInterval> simulated = new ArrayList<>();
        for (double[] percentile : percentiles) {
            observed.add(percentile[0]);
            simulated.add(CentralInterval.of(Arrays.copyOfRange(percentile, 1, percentile.length)));
        }
        return new Bin(
                positions[0],
                positions[positions.length - 1],
                SampleStatistics.median(positions),
                positions.length,
                observed,
                simulated);
    }

    private static double sumOfSquares(double[][] rows, int column) {
        return Arrays.stream(rows).mapToDouble(row -> row[column] * row[column]).sum();
    }

    /**
     * Replaces each value by the normal quantile of its rank. Tied values share their mid-rank, so the quantiles are
     * given in steps of half a rank.
     */
    private static double[] rankNormalised(double[] values, double[] halfRankQuantiles) {
        double[] sorted = SampleStatistics.sorted(values);
        return Arrays.stream(values)
                .map(value -> halfRankQuantiles[
                        SampleStatistics.countBelow(sorted, value)
                                + SampleStatistics.countBelow(sorted, Math.nextUp(value))])
                .toArray();
    }

    private static Correction correction(List<ReplicatedObservation> rows) {
        if (Evaluation.isFraction(rows.get(0).observation().outcome())) {
            return (value, from, to) -> {
                double scaled = value * odds(to) / odds(from);
                return scaled / (1 - value + scaled);
            };
        }
        return rows.stream().allMatch(row -> row.population() > 0)
                ? (value, from, to) -> value * to / from
                : (value, from, to) -> value + to - from;
    }

    private static double odds(double fraction) {
        return (fraction + ODDS_OFFSET) / (1 - fraction + ODDS_OFFSET);
    }

    /**
     * Splits days or doses into bins of about equal size, and returns the indices in each bin in ascending order of
     * position.
     */
    private static List<int[]> splitIntoBins(double[] positions) {
        int[] order = IntStream.range(0, positions.length)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> positions[j]))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] sorted = SampleStatistics.sorted(positions);
        int minSize = Math.max(MIN_BIN_SIZE, positions.length / MAX_BINS);
        List<int[]> bins = new ArrayList<>();
        int start = 0;
        while (start < order.length) {
            int end = binEnd(sorted, start, minSize);
            bins.add(Arrays.copyOfRange(order, start, end));
            start = end;
        }
        return bins;
    }

    /**
     * Returns the exclusive end of the bin that begins at {@code start}. It is at the widest gap within {@code minSize}
     * places of the first possible end, so that visits that were scheduled together stay together. A possible end lies
     * between unequal values, and leaves at least {@code minSize} of them on either side.
     */
    private static int binEnd(double[] sorted, int start, int minSize) {
        int lastEnd = sorted.length - minSize;
        int firstEnd = start + minSize;
        while (firstEnd <= lastEnd && sorted[firstEnd] == sorted[firstEnd - 1]) {
            firstEnd++;
        }
        if (firstEnd > lastEnd) {
            return sorted.length;
        }
        int best = firstEnd;
        for (int end = firstEnd + 1; end <= Math.min(lastEnd, firstEnd + minSize); end++) {
            if (sorted[end] - sorted[end - 1] > sorted[best] - sorted[best - 1]) {
                best = end;
            }
        }
        return best;
    }

    /** Returns how many of the observed percentiles lie outside their bands. */
    public int percentilesOutside() {
        int count = 0;
        for (Bin bin : bins) {
            for (int q = 0; q < PERCENTILES.size(); q++) {
                if (!bin.simulated.get(q).covers(bin.observed.get(q))) {
                    count++;
                }
            }
        }
        return count;
    }

    /** Returns the number of percentiles in all bins together. */
    public int percentileCount() {
        return PERCENTILES.size() * bins.size();
    }
}
