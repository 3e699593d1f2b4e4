package org.mindose.screen;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mindose.Fixtures;
import org.mindose.api.Clone;
import org.mindose.api.Measurement;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.model.Model;
import org.mindose.model.PatientLikelihood;

/**
 * The independent optimum is Commons Math's BOBYQA, on a marginal likelihood integrated over Sobol points. The estimate
 * rests on Laplace's approximation and does not quite reach it.
 */
class PopulationEstimateTest {
    /** The heterozygous colonies among 40, at each patient's three visits. */
    private static final int[][] MUTATED = {
        {16, 12, 7}, {20, 19, 15}, {12, 6, 2}, {18, 18, 19}, {22, 15, 12}, {14, 12, 6}
    };

    private static final int SEARCH_NODES = 1 << 12;
    private static final int FINAL_NODES = 1 << 16;

    private final Model model = Fixtures.SPACE.named("1");

    private static Cohort cohort(double countFactor) {
        List<Patient> patients = new ArrayList<>();
        for (int i = 0; i < MUTATED.length; i++) {
            List<Visit> visits = new ArrayList<>();
            for (int v = 0; v < 3; v++) {
                Map<String, Double> counts = Map.of(
                        "wt", countFactor * (40 - MUTATED[i][v]), "het", countFactor * MUTATED[i][v], "hom", 0.0);
                visits.add(new Visit(300 * v, Measurement.of(counts)));
            }
            patients.add(new Patient("P" + i, List.of(Clone.HET), List.of(new Dose(0, 90)), visits));
        }
        return new Cohort(patients);
    }

    @Test
    void saysWhenItReachedItsLimitOfRounds() {
        assertFalse(new PopulationEstimate(model, cohort(4), Fixtures.FIXED, 3).converged());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 4})
    @Tag("slow")
    void comesCloseToAnIndependentOptimum(double countFactor) {
        List<PatientLikelihood> likelihoods = PatientLikelihood.of(model, cohort(countFactor), Fixtures.FIXED);
        PopulationEstimate estimate = new PopulationEstimate(model, cohort(countFactor), Fixtures.FIXED);
        assertTrue(estimate.converged());
        double[] theta = estimate.position().theta();
        double[] estimated = IntStream.range(0, 6)
                .mapToDouble(i -> (theta[i] - (i < 3 ? model.parameters().get(i).lower() : 0))
                        / (model.parameters().get(i % 3).upper()
                                - model.parameters().get(i % 3).lower()))
                .toArray();
        double[] neutral = {0.5, 0.5, 0.5, 0.25, 0.25, 0.25};
        double[] optimum = new BOBYQAOptimizer(13, 0.1, 0.003)
                .optimize(
                        new MaxEval(2000),
                        new ObjectiveFunction(at -> logMarginal(likelihoods, at, SEARCH_NODES)),
                        GoalType.MAXIMIZE,
                        new InitialGuess(neutral),
                        new SimpleBounds(new double[] {0, 0, 0, 1e-3, 1e-3, 1e-3}, new double[] {1, 1, 1, 2, 2, 2}))
                .getPoint();
        double best = logMarginal(likelihoods, optimum, FINAL_NODES);
        assertTrue(logMarginal(likelihoods, neutral, FINAL_NODES) < best - 2, "the data must tell populations apart");
        assertEquals(best, logMarginal(likelihoods, estimated, FINAL_NODES), 0.25);
    }

    private static double logMarginal(List<PatientLikelihood> patients, double[] meansAndSds, int nodes) {
        List<NormalDistribution> distributions = IntStream.range(0, 3)
                .mapToObj(k -> new NormalDistribution(null, meansAndSds[k], meansAndSds[3 + k]))
                .toList();
        double[] below = distributions.stream()
                .mapToDouble(distribution -> distribution.cumulativeProbability(0))
                .toArray();
        double[] mass = distributions.stream()
                .mapToDouble(distribution -> distribution.probability(0, 1))
                .toArray();
        SobolSequenceGenerator sobol = new SobolSequenceGenerator(4);
        double[] sums = new double[patients.size()];
        for (int node = 0; node < nodes; node++) {
            double[] u = Arrays.stream(sobol.nextVector())
                    .map(corner -> corner + 0.5 / nodes)
                    .toArray();
            double[] x = new double[4];
            Arrays.setAll(
                    x,
                    j -> j == 0
                            ? Math.log(u[0] / (1 - u[0]))
                            : distributions.get(j - 1).inverseCumulativeProbability(below[j - 1] + mass[j - 1] * u[j]));
            Arrays.setAll(sums, i -> sums[i] + Math.exp(patients.get(i).log(x, Fixtures.LEVEL)));
        }
        return Arrays.stream(sums).map(sum -> Math.log(sum / nodes)).sum();
    }
}
