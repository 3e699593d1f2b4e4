package org.mindose.approximation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mindose.Fixtures;
import org.mindose.cohort.Covariate;
import org.mindose.cohort.Patient;
import org.mindose.model.NoiseModel;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;
import org.mindose.population.HierarchicalModel;
import org.mindose.population.PatientDistribution;
import org.mindose.population.Population;
import org.mindose.population.Subgroup;

/**
 * Compares the analytic derivatives with central differences of the densities, for normal and truncated distributions
 * and with covariates.
 */
class TransportMapTest {
    private static final double STEP = 1e-6;

    private static Stream<HierarchicalModel> hierarchies() {
        HierarchicalModel general = new HierarchicalModel(
                Fixtures.GENERAL, Patient.BOTH, List.of(new Covariate("age", List.of(), List.of(60.0), 10)));
        return Stream.concat(
                Stream.of(general, general.withFlatInitialFractions()),
                Stream.of("1", "21", "113", "217")
                        .map(name -> new HierarchicalModel(Fixtures.SPACE.named(name), Patient.BOTH)));
    }

    @ParameterizedTest
    @MethodSource("hierarchies")
    void theMapInvertsAndItsGradientIsRight(HierarchicalModel hierarchy) {
        RandomGenerator random = Seeds.stream(1);
        NoiseModel noise = hierarchy.model().serialSdIndex() < 0 ? Fixtures.FIXED : Fixtures.LOGIT;
        NoiseModel.NoiseValues level = noise.at(new double[0]);
        Patient patient = Fixtures.vafAlone("A", 0.4, 0.3, 0.1).withCovariates(Map.of("age", "75"));
        List<Subgroup> subgroups = hierarchy.infersClones()
                ? hierarchy.subgroups(patient)
                : Patient.CLONE_SETS.stream()
                        .map(set -> new Subgroup(set, false))
                        .toList();
        for (Subgroup subgroup : subgroups) {
            double[] theta = hierarchy.approximatePriorMean();
            Population population = new Population(hierarchy).set(theta);
            LatentLikelihood likelihood = new LatentLikelihood(population, patient, subgroup, noise);
            PatientDistribution distribution = likelihood.distribution(population);
            LaplaceApproximation laplace = new LaplaceApproximation(likelihood);
            laplace.expand(
                    laplace.findModes(distribution, level, List.of(), 1, random)
                            .get(0)
                            .randomEffects(),
                    distribution,
                    level);
            GaussianApproximation approximation = new GaussianApproximation(likelihood);
            approximation.expand(likelihood, distribution, level);
            int n = distribution.size();
            TransportMap map = new TransportMap(approximation, n);
            double[] z = random.doubles(n, -1, 1).toArray();
            double[] v = new double[n];
            DoubleSupplier logDensity = () -> {
                population.set(theta);
                map.condition(distribution);
                map.fromWhitened(z, v);
                return likelihood.log(v, distribution, level)
                        - SampleStatistics.squaredNorm(v) / 2
                        + Math.log(map.jacobian());
            };
            logDensity.getAsDouble();
            double[] recovered = new double[n];
            map.toWhitened(v, recovered);
            assertArrayEquals(z, recovered, 1e-9);
            double[] dWhitened = new double[n];
            likelihood.logPosteriorGradient(distribution, level, dWhitened);
            map.backpropagate(distribution, v, 1, dWhitened, new double[n * n]);
            assertGradient(population.gradient().clone(), logDensity, theta);
            assertGradient(dWhitened, logDensity, z);

            DoubleSupplier marginal = () -> 0.3 * laplace.logMarginal(likelihood.distribution(population.set(theta)));
            marginal.getAsDouble();
            laplace.addLogMarginalGradient(distribution, 0.3);
            assertGradient(population.gradient().clone(), marginal, theta);
        }
    }

    private static void assertGradient(double[] found, DoubleSupplier function, double[] argument) {
        for (int i = 0; i < argument.length; i++) {
            double original = argument[i];
            argument[i] = original + STEP;
            double above = function.getAsDouble();
            argument[i] = original - STEP;
            double expected = (above - function.getAsDouble()) / (2 * STEP);
            argument[i] = original;
            assertEquals(expected, found[i], 1e-4 * (1 + Math.abs(expected)), "argument " + i);
        }
    }
}
