package org.mindose.diagnostics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mindose.numerics.StandardNormal;

/**
 * Expected values come from R's loo 2.5.1, for {@code u <- (1:4000 * (sqrt(5) - 1) / 2) %% 1} in four chains of
 * consecutive draws, and the log-likelihood {@code -(qnorm(u) * sd - 1)^2 / 2}, with {@code relative_eff}.
 */
class ParetoSmoothingTest {
    /** loo's threshold is min(1 - 1/log10(S), 0.7). */
    @ParameterizedTest
    @CsvSource({"100,0.5", "1000,0.666666667", "4000,0.7"})
    void theLimitOnKFollowsTheNumberOfDraws(int draws, double limit) {
        assertEquals(limit, ParetoSmoothing.limit(draws), 1e-9);
    }

    @ParameterizedTest
    @CsvSource({"0.2,-0.541110564,0.036874236", "0.6,-0.987603348,0.454510833", "1.1,-4.262722877,1.308615637"})
    void matchesR(double sd, double elpd, double k) {
        double[][] chains = new double[4][1000];
        for (int i = 0; i < 4000; i++) {
            chains[i / 1000][i % 1000] =
                    -Math.pow(StandardNormal.quantile((i + 1) * (Math.sqrt(5) - 1) / 2 % 1) * sd - 1, 2) / 2;
        }
        ParetoSmoothing found = ParetoSmoothing.leaveOut(chains);
        assertEquals(elpd, found.elpd(), 1e-6);
        assertEquals(k, found.k(), 1e-6);
    }
}
