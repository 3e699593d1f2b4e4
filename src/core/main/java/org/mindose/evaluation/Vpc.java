package org.mindose.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.numerics.Interval;
import org.mindose.numerics.Sample;

/**
 * A prediction-corrected visual predictive check (Bergstrand et al. 2011, AAPS Journal 13) of one outcome. Each value is scaled from its own population
 * prediction to the median one of its bin: a fraction by the ratio of their odds, another outcome by their ratio, or by their difference if one is not above 0.
 * A value under its limit counts as that limit, in the data and the replicates alike.
 *
 * @param corrected each observation, in the order given
 * @param p the share of replicates whose percentiles lie, all together, as far from the middle of their bands as those of the data. The same patients are in every bin,
 *     so the percentiles are decorrelated first, as {@link Npde} does with visits.
 */
public record Vpc(Axis axis, List<Bin> bins, double[] corrected, double p) {
    public static final List<Integer> PERCENTILES = List.of(10, 50, 90);

    private static final int MOST_BINS = 12;
    private static final int FEWEST_IN_BIN = 12;
    private static final double EDGE = 1e-6;

    /**
     * The observations of some days or doses.
     *
     * @param middle their median
     * @param observed each of the {@link #PERCENTILES}
     * @param simulated the median and the 95% band of each, over the replicates
     */
    public record Bin(
            double from, double to, double middle, int count, List<Double> observed, List<Interval> simulated) {}

    /** What the observations are binned by. A wrong dose response can leave the percentiles by time as they should be. */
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

    /** Moves a value from one population prediction to another. */
    private interface Correction {
        double apply(double value, double from, double to);
    }

    static Vpc of(List<Replicates> rows, Axis axis, RandomGenerator random) {
        int columns = rows.get(0).values().length;
        double[] scores = Npde.normalScores(2 * columns + 1);
        Correction correction = correction(rows);
        double[] corrected = new double[rows.size()];
        List<double[]> ranked = new ArrayList<>();
        List<Bin> bins = new ArrayList<>();
        double[] places =
                rows.stream().map(Replicates::observation).mapToDouble(axis::of).toArray();
        for (int[] members : bins(places)) {
            double centre = Sample.median(Arrays.stream(members)
                    .mapToDouble(j -> rows.get(j).population())
                    .toArray());
            double[][] percentiles = new double[PERCENTILES.size()][columns];
            double[] values = new double[members.length];
            for (int c = 0; c < columns; c++) {
                for (int m = 0; m < members.length; m++) {
                    Replicates row = rows.get(members[m]);
                    values[m] = correction.apply(
                            Math.max((float) row.observation().limit(), row.values()[c]), row.population(), centre);
                    corrected[members[m]] = c == 0 ? values[m] : corrected[members[m]];
                }
                Arrays.sort(values);
                for (int q = 0; q < percentiles.length; q++) {
                    percentiles[q][c] = Sample.quantile(values, PERCENTILES.get(q) / 100.0);
                }
            }
            Arrays.stream(percentiles).forEach(percentile -> ranked.add(toScores(percentile, scores)));
            double[] within = Arrays.stream(members).mapToDouble(j -> places[j]).toArray();
            bins.add(new Bin(
                    within[0],
                    within[within.length - 1],
                    Sample.median(within),
                    within.length,
                    Arrays.stream(percentiles).map(percentile -> percentile[0]).toList(),
                    Arrays.stream(percentiles)
                            .map(percentile -> Interval.of(Arrays.copyOfRange(percentile, 1, columns)))
                            .toList()));
        }
        double[][] errors = Npde.errors(ranked.toArray(double[][]::new), Npde.normalScores(columns), random);
        double[] distances = IntStream.range(0, columns)
                .mapToDouble(c -> Arrays.stream(errors)
                        .mapToDouble(row -> row[c] * row[c])
                        .sum())
                .toArray();
        return new Vpc(axis, bins, corrected, Npde.shareAsHigh(distances));
    }

    /** Takes the scores of half ranks, since equal values share their middle one. */
    private static double[] toScores(double[] values, double[] scores) {
        double[] sorted = Sample.sorted(values);
        return Arrays.stream(values)
                .map(value -> scores[Sample.countBelow(sorted, value) + Sample.countBelow(sorted, Math.nextUp(value))])
                .toArray();
    }

    private static Correction correction(List<Replicates> rows) {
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
        return (fraction + EDGE) / (1 - fraction + EDGE);
    }

    /** Splits some places on the axis into bins of about equal size. Each ends at the widest gap near its share, so that the visits of one round stay together. */
    private static List<int[]> bins(double[] places) {
        int[] order = IntStream.range(0, places.length)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> places[j]))
                .mapToInt(Integer::intValue)
                .toArray();
        int least = Math.max(FEWEST_IN_BIN, places.length / MOST_BINS);
        ToDoubleFunction<Integer> gapBefore = at -> places[order[at]] - places[order[at - 1]];
        List<int[]> bins = new ArrayList<>();
        for (int from = 0; from < order.length; ) {
            List<Integer> ends = IntStream.rangeClosed(from + least, order.length - least)
                    .boxed()
                    .filter(at -> gapBefore.applyAsDouble(at) > 0)
                    .toList();
            int to = ends.stream()
                    .filter(at -> at <= ends.get(0) + least)
                    .max(Comparator.comparingDouble(gapBefore))
                    .orElse(order.length);
            bins.add(Arrays.copyOfRange(order, from, to));
            from = to;
        }
        return bins;
    }

    /** Returns how many of the observed percentiles lie outside their bands. */
    public int outside() {
        return (int) bins.stream()
                .flatMap(bin -> IntStream.range(0, PERCENTILES.size())
                        .filter(q -> !bin.simulated.get(q).covers(bin.observed.get(q)))
                        .boxed())
                .count();
    }

    public int percentiles() {
        return PERCENTILES.size() * bins.size();
    }
}
