package org.mindose.diagnostics;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.StandardNormal;

/**
 * Rank-normalises draws: it replaces each by the normal score of its rank among all chains, Φ⁻¹((rank - 3/8)/(n +
 * 1/4)). Ties get their average rank.
 */
final class RankNormalisation {
    /** The normal scores of whole and half ranks by sample size, cached because every variable of a fit needs them. */
    private static final Map<Integer, double[]> SCORES = new ConcurrentHashMap<>();

    private final int length;
    private final double[] values;
    /** The indices of the values in ascending order. */
    private final int[] order;

    RankNormalisation(double[][] chains) {
        length = chains[0].length;
        values = SampleStatistics.concatenate(chains);
        double[] sorted = SampleStatistics.sorted(values);
        order = new int[values.length];
        int[] ties = new int[values.length];
        for (int i = 0; i < values.length; i++) {
            int first = SampleStatistics.countBelow(sorted, values[i]);
            order[first + ties[first]++] = i;
        }
    }

    double[][] normalScores() {
        return scores(values, order);
    }

    /** Returns the normal scores of the distances from a centre. Merging the two sides sorts those distances. */
    double[][] foldedNormalScores(double centre) {
        int n = values.length;
        double[] distances = new double[n];
        int right = 0;
        for (int i = 0; i < n; i++) {
            distances[i] = Math.abs(values[i] - centre);
            right += values[i] < centre ? 1 : 0;
        }
        int left = right - 1;
        int[] merged = new int[n];
        for (int i = 0; i < n; i++) {
            boolean takeLeft = right == n || (left >= 0 && distances[order[left]] <= distances[order[right]]);
            merged[i] = takeLeft ? order[left--] : order[right++];
        }
        return scores(distances, merged);
    }

    private double[][] scores(double[] keys, int[] ascending) {
        int n = keys.length;
        double[] table = SCORES.computeIfAbsent(n, RankNormalisation::table);
        double[][] scores = new double[n / length][length];
        int first = 0;
        for (int last = 0; last < n; last++) {
            if (last + 1 == n || keys[ascending[last + 1]] != keys[ascending[first]]) {
                for (int i = first; i <= last; i++) {
                    scores[ascending[i] / length][ascending[i] % length] = table[first + last];
                }
                first = last + 1;
            }
        }
        return scores;
    }

    private static double[] table(int n) {
        return IntStream.range(0, 2 * n - 1)
                .mapToDouble(twiceRank -> StandardNormal.quantile((twiceRank / 2.0 + 1 - 0.375) / (n + 0.25)))
                .toArray();
    }
}
