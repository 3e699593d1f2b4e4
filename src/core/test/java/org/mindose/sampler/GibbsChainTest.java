package org.mindose.sampler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.mindose.Fixtures;
import org.mindose.api.Clone;
import org.mindose.api.Measurement;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.fit.FitVariables;
import org.mindose.numerics.Seeds;
import org.mindose.population.ParameterPoint;
import org.mindose.screen.Optimum;

/**
 * Checks that the paper's chain leaves a known posterior invariant. Colonies counted on day 0 inform only η, so the
 * mutated share has a beta posterior. A distribution's mean and log sd then have a density in proportion to Zⁿ, where Z
 * is the normal mass within the bounds. The chain mixes slowly where an sd is small, so the test starts many short
 * chains from exact draws, and checks that their ends still follow the posterior.
 */
class GibbsChainTest {
    private static final int PATIENTS = 3;
    private static final int WILD_TYPE = 600;
    private static final int MUTATED = 300;
    private static final double MIN_LOG_SD = Math.log(1e-4);

    private final Patient patient = new Patient(
            "A",
            List.of(Clone.HOM),
            List.of(),
            List.of(new Visit(
                    0, Measurement.of(Map.of("wt", (double) WILD_TYPE, "het", 0.0, "hom", (double) MUTATED)))));
    private final Cohort cohort = new Cohort(Stream.of("A", "B", "C")
            .map(id -> new Patient(id, patient.clones(), List.of(), patient.visits()))
            .toList());
    private final FitVariables variables = new FitVariables(Fixtures.SPACE.named("1"), cohort, Fixtures.FIXED);
    private final BetaDistribution share = new BetaDistribution(new Well19937c(1), MUTATED + 1, WILD_TYPE + 1);
    private final RandomGenerator random = Seeds.stream(1, "gibbs");

    @Test
    void keepsAKnownPosterior() {
        int k = variables.varyingValues()[0];
        int eta = variables.model().eta(Clone.HOM);
        SummaryStatistics squaredMeans = new SummaryStatistics();
        SummaryStatistics logSds = new SummaryStatistics();
        SummaryStatistics squaredShares = new SummaryStatistics();
        int moved = 0;

        for (int replicate = 0; replicate < 8000; replicate++) {
            GibbsChain chain = atAnExactDraw();
            double first = chain.position().patients().get(0)[eta];
            for (int sweep = 0; sweep < 40; sweep++) {
                chain.sweep(random);
            }
            double[] draw = chain.position().patients().get(0);
            moved += draw[eta] == first ? 0 : 1;
            squaredMeans.addValue(Math.pow(chain.state().get(0)[k] - 0.5, 2));
            logSds.addValue(Math.log(chain.state().get(1)[k]));
            squaredShares.addValue(Math.pow(draw[eta] / (1 + draw[eta]) - share.getNumericalMean(), 2));
        }
        assertTrue(moved > 500, "a chain that never moves leaves any distribution invariant: " + moved);
        assertMean(expected((mean, logSd) -> Math.pow(mean - 0.5, 2)), squaredMeans);
        assertMean(expected((mean, logSd) -> logSd), logSds);
        assertMean(share.getNumericalVariance(), squaredShares);
    }

    private static void assertMean(double expected, SummaryStatistics found) {
        assertEquals(expected, found.getMean(), 4 * found.getStandardDeviation() / Math.sqrt(found.getN()));
    }

    /** Returns a chain that starts at an exact posterior draw, which is made by rejection sampling. */
    private GibbsChain atAnExactDraw() {
        int n = 1 + variables.varyingValues().length;
        double[][] points = new double[PATIENTS][n];
        double[] means = new double[variables.model().size()];
        double[] sds = means.clone();
        for (int a = 1; a < n; a++) {
            int j = a;
            int k = variables.varyingValues()[j - 1];
            do {
                means[k] = random.nextDouble();
                sds[k] = Math.exp(random.nextDouble(MIN_LOG_SD, 0));
                Arrays.stream(points).forEach(x -> x[j] = random.nextGaussian(means[k], sds[k]));
            } while (Arrays.stream(points).anyMatch(x -> x[j] < 0 || x[j] > 1));
        }
        for (double[] x : points) {
            double mutated = share.sample();
            x[0] = Math.log(mutated / (1 - mutated));
        }
        double[] covariance = new double[n * n];
        for (int j = 0; j < n; j++) {
            covariance[j * n + j] = j == 0 ? 1 : 0.002;
        }
        List<Optimum> starts =
                Arrays.stream(points).map(x -> new Optimum(x, 0, covariance)).toList();
        ParameterPoint start =
                new ParameterPoint(variables.hierarchy().fromUnitScale(means, sds), new double[0], List.of());
        return new GibbsChain(variables.hierarchy(), cohort, Fixtures.FIXED, start, starts);
    }

    /** Returns a posterior expectation by the midpoint rule, with Commons Math's normal distribution. */
    private static double expected(DoubleBinaryOperator ofMeanAndLogSd) {
        NormalDistribution normal = new NormalDistribution();
        int nodes = 300;
        double sum = 0;
        double mass = 0;
        for (int i = 0; i < nodes * nodes; i++) {
            double mean = (i % nodes + 0.5) / nodes;
            double logSd = MIN_LOG_SD * (i / nodes + 0.5) / nodes;
            double density =
                    Math.pow(normal.probability(-mean / Math.exp(logSd), (1 - mean) / Math.exp(logSd)), PATIENTS);
            sum += density * ofMeanAndLogSd.applyAsDouble(mean, logSd);
            mass += density;
        }
        return sum / mass;
    }
}
