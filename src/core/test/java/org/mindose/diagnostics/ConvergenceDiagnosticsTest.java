package org.mindose.diagnostics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mindose.Fixtures;
import org.mindose.numerics.Seeds;

/** Expected values are those published with Stan's and ArviZ's test chains, which live outside the repository. */
class ConvergenceDiagnosticsTest {
    private static final String SHARED = "../shared/diagnostics/";

    private static double[][] chains(List<List<Map<String, String>>> files, String variable) {
        double[][] chains = new double[files.size()][];
        for (int c = 0; c < chains.length; c++) {
            chains[c] = files.get(c).stream()
                    .mapToDouble(row -> Fixtures.number(row, variable))
                    .toArray();
        }
        return chains;
    }

    @Test
    void matchesStan() {
        assumeTrue(Files.exists(Fixtures.HOME.resolve(SHARED)), "the shared diagnostics are absent");
        ConvergenceDiagnostics found = ConvergenceDiagnostics.of(chains(
                IntStream.rangeClosed(1, 4)
                        .mapToObj(c -> Fixtures.rows(SHARED + "stan-bernoulli/bern" + c + ".csv"))
                        .toList(),
                "theta"));
        assertEquals(1.006789, found.rhat(), 1e-6);
        assertEquals(1407.5124, found.essBulk(), 1e-4);
        assertEquals(1291.7131, found.essTail(), 1e-4);
        assertEquals(0.00323, found.mcseMean(), 1e-5);
    }

    @Test
    void matchesArviz() {
        assumeTrue(Files.exists(Fixtures.HOME.resolve(SHARED)), "the shared diagnostics are absent");
        var files = Stream.of(1, 2)
                .map(c -> Fixtures.rows(SHARED + "arviz-blocker/blocker." + c + ".csv"))
                .toList();
        var expected = Fixtures.rows(SHARED + "arviz-blocker/reference_posterior.csv");
        assertEquals(48, expected.size());
        for (Map<String, String> row : expected) {
            ConvergenceDiagnostics found = ConvergenceDiagnostics.of(chains(files, row.get("")));
            assertEquals(Fixtures.number(row, "rhat_rank"), found.rhat(), 1e-8, row.get(""));
            assertEquals(Fixtures.number(row, "ess_bulk"), found.essBulk(), 1e-8, row.get(""));
            assertEquals(Fixtures.number(row, "ess_tail"), found.essTail(), 1e-8, row.get(""));
        }
    }

    @Test
    void anAutoregressionHasItsTheoreticalEss() {
        RandomGenerator random = Seeds.stream(1);
        double[][] chains = new double[4][];
        for (int c = 0; c < chains.length; c++) {
            chains[c] = DoubleStream.iterate(random.nextGaussian(), x -> 0.5 * x + random.nextGaussian())
                    .limit(20_000)
                    .toArray();
        }
        assertEquals(
                80_000 * (1 - 0.5) / (1 + 0.5),
                ConvergenceDiagnostics.of(chains).essBulk(),
                2000);
    }

    @Test
    void constantInfiniteShortAndSeparatedChainsFail() {
        double[] noise = Seeds.stream(1).doubles(2000).toArray();
        double[] infinite = noise.clone();
        infinite[7] = Double.POSITIVE_INFINITY;
        for (double[][] chains : List.of(
                new double[4][1000],
                new double[][] {noise, infinite},
                new double[][] {{1, 2, 3}, {3, 2, 1}},
                new double[][] {noise, Arrays.stream(noise).map(x -> x + 0.3).toArray()})) {
            assertFalse(ConvergenceDiagnostics.of(chains).passes());
        }
    }

    /** One of n draws differs by 1, so the variance is 1/n, and the error of the mean of independent draws is 1/n. */
    @Test
    void theMeanHasAnErrorWhereOnlyTheDrawThatSplittingDropsDiffers() {
        double[][] chains = new double[4][51];
        chains[2][25] = 1;

        assertEquals(1.0 / 204, ConvergenceDiagnostics.mean(chains).mcse(), 1e-12);
    }
}
