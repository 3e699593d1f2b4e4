package org.mindose.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.mindose.model.ModelSpace;

/**
 * Pearson's chi-square test of whether one variable's {@link CalibrationReplicate} ranks are uniform.
 *
 * @param counts the number of ranks in each of ten equal bins
 * @param passes whether the test passes at a family-wise level of 1%, with Bonferroni's correction for all variables
 *     that are tested together
 */
public record RankUniformity(String model, String variable, int[] counts, double chiSquare, double p, boolean passes) {
    public static final int BINS = 10;

    private static final double FAMILYWISE_LEVEL = 0.01;

    /** Tests every variable of every model, counting every replicate whether it converged or not. */
    public static List<RankUniformity> of(
            List<CalibrationReplicate> replicates, Function<CalibrationReplicate, Map<String, Integer>> ranks) {
        Map<String, Map<String, int[]>> counts = new TreeMap<>(ModelSpace.ORDER);
        for (CalibrationReplicate replicate : replicates) {
            Map<String, int[]> ofModel = counts.computeIfAbsent(replicate.model(), unused -> new TreeMap<>());
            for (Map.Entry<String, Integer> rank : ranks.apply(replicate).entrySet()) {
                int[] bins = ofModel.computeIfAbsent(rank.getKey(), unused -> new int[BINS]);
                bins[rank.getValue() * BINS / (CalibrationReplicate.DRAWS + 1)]++;
            }
        }
        double level =
                FAMILYWISE_LEVEL / counts.values().stream().mapToInt(Map::size).sum();
        List<RankUniformity> results = new ArrayList<>();
        for (Map.Entry<String, Map<String, int[]>> model : counts.entrySet()) {
            model.getValue().forEach((variable, bins) -> results.add(test(model.getKey(), variable, bins, level)));
        }
        return results;
    }

    private static RankUniformity test(String model, String variable, int[] bins, double level) {
        double expected = Arrays.stream(bins).average().orElseThrow();
        double chiSquare = Arrays.stream(bins)
                .mapToDouble(count -> (count - expected) * (count - expected) / expected)
                .sum();
        double p = RegularizedGamma.Q.value((BINS - 1) / 2.0, chiSquare / 2);
        return new RankUniformity(model, variable, bins, chiSquare, p, p > level);
    }
}
