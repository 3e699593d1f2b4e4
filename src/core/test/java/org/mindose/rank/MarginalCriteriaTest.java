package org.mindose.rank;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mindose.Fixtures;
import org.mindose.api.Clone;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.fit.FitVariables;
import org.mindose.fit.Posterior;
import org.mindose.model.Model;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;
import org.mindose.population.ParameterPoint;
import org.mindose.population.Population;

/** Compares the marginal DIC with simple Monte Carlo integration. */
class MarginalCriteriaTest {
    private static final Model MODEL = Fixtures.SPACE.named("1");
    private static final Patient PATIENT = new Patient(
            "A",
            List.of(Clone.HET),
            List.of(),
            List.of(Fixtures.visit(0, 0.4, 12, 8, 0), Fixtures.visit(400, 0.3, 16, 4, 0)));
    private static final FitVariables VARIABLES = new FitVariables(MODEL, new Cohort(List.of(PATIENT)), Fixtures.FIXED);

    /**
     * The deviance and the patient's posterior under a population with a given mean and sd of Δ, both from 200,000
     * draws of that population.
     */
    private record SimpleMonteCarlo(double deviance, List<double[]> draws) {
        static SimpleMonteCarlo of(double mean, double sd) {
            double[] theta = Fixtures.paperDistributions(VARIABLES.hierarchy(), 1, mean, sd);
            Population population = new Population(VARIABLES.hierarchy()).set(theta);
            RandomGenerator random = Seeds.stream(1);
            PatientLikelihood likelihood = new PatientLikelihood(MODEL, PATIENT, Fixtures.FIXED);
            List<double[]> values = Stream.generate(() -> population.draw(PATIENT, random))
                    .limit(200_000)
                    .toList();
            double[] logs = values.stream()
                    .mapToDouble(patientValues ->
                            likelihood.log(likelihood.coordinates().fromValues(patientValues), Fixtures.LEVEL))
                    .toArray();
            return new SimpleMonteCarlo(
                    -2 * (SampleStatistics.logSumExp(logs) - Math.log(logs.length)),
                    Arrays.stream(SampleStatistics.resample(SampleStatistics.normalised(logs), 180, random))
                            .mapToObj(t ->
                                    VARIABLES.draw(new ParameterPoint(theta, new double[0], List.of(values.get(t))), 0))
                            .toList());
        }
    }

    private static final List<SimpleMonteCarlo> POPULATIONS =
            List.of(SimpleMonteCarlo.of(0.1, 0.02), SimpleMonteCarlo.of(0.7, 0.08));

    /** Returns the marginal DIC of a chain of 360 draws, given the index of the population at each draw. */
    private static MarginalCriteria of(IntUnaryOperator populationOfDraw) {
        double[][] chain = IntStream.range(0, 360)
                .mapToObj(t ->
                        POPULATIONS.get(populationOfDraw.applyAsInt(t)).draws.get(t / 2))
                .toArray(double[][]::new);
        return MarginalCriteria.of(new Posterior(VARIABLES, new double[][][] {chain}), true, 1, Workers.ONE);
    }

    @Test
    void matchesPlainMonteCarlo() {
        double atMean = SimpleMonteCarlo.of(0.4, 0.04).deviance;
        double effective = (POPULATIONS.get(0).deviance + POPULATIONS.get(1).deviance) / 2 - atMean;
        MarginalCriteria found = of(t -> t % 2);
        assertTrue(effective > 1, "the populations must differ enough to test p_D: " + effective);
        assertEquals(effective, found.effectiveParameters(), 0.5);
        assertEquals(atMean, found.criterion().value() - 2 * found.effectiveParameters(), 0.2);
    }

    @Test
    void theSameDrawsHaveAFarGreaterErrorIfTheyAreAutocorrelated() {
        assertTrue(of(t -> t / 180).criterion().mcse()
                > 3 * of(t -> t % 2).criterion().mcse());
    }
}
