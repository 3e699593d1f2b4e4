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
 * Pearson's chi-square test that one variable's ranks are uniform.
 *
 * @param counts the ranks in each of ten equal bins
 * @param passes at a family-wise level of 1%, by Bonferroni's correction over all variables tested together
 */
public record Uniformity(String model, String variable, int[] counts, double chiSquare, double p, boolean passes) {
    public static final int BINS = 10;

    private static final double FAMILY_LEVEL = 0.01;

    /** Tests every variable of every model, counting every replicate whether it converged or not. */
    public static List<Uniformity> of(List<Calibration> replicates, Function<Calibration, Map<String, Integer>> ranks) {
        Map<String, Map<String, int[]>> counts = new TreeMap<>(ModelSpace.ORDER);
        for (Calibration replicate : replicates) {
            Map<String, int[]> own = counts.computeIfAbsent(replicate.model(), unused -> new TreeMap<>());
            ranks.apply(replicate)
                    .forEach((variable, rank) -> own.computeIfAbsent(variable, unused -> new int[BINS])[
                            rank * BINS / (Calibration.DRAWS + 1)]++);
        }
        int tests = counts.values().stream().mapToInt(Map::size).sum();
        List<Uniformity> results = new ArrayList<>();
        counts.forEach((model, variables) -> variables.forEach((variable, bins) -> {
            double expected = Arrays.stream(bins).average().orElseThrow();
            double chiSquare = Arrays.stream(bins)
                    .mapToDouble(count -> (count - expected) * (count - expected) / expected)
                    .sum();
            double p = RegularizedGamma.Q.value((BINS - 1) / 2.0, chiSquare / 2);
            results.add(new Uniformity(model, variable, bins, chiSquare, p, p > FAMILY_LEVEL / tests));
        }));
        return results;
    }
}
