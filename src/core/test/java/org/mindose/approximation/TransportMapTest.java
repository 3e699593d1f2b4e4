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
import org.mindose.model.Noise;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;
import org.mindose.population.Hierarchy;
import org.mindose.population.PatientDistribution;
import org.mindose.population.Population;
import org.mindose.population.Subgroup;

/** The hand-written derivatives are held against central differences of the densities, for both kinds of law and with covariates. */
class TransportMapTest {
    private static final double STEP = 1e-6;

    private static Stream<Hierarchy> hierarchies() {
        Hierarchy general = new Hierarchy(
                Fixtures.GENERAL, Patient.BOTH, List.of(new Covariate("age", List.of(), List.of(60.0), 10)));
        return Stream.concat(
                Stream.of(general, general.withFlatStart()),
                Stream.of("1", "21", "113", "217")
                        .map(name -> new Hierarchy(Fixtures.SPACE.named(name), Patient.BOTH)));
    }

    @ParameterizedTest
    @MethodSource("hierarchies")
    void theMapInvertsAndItsGradientIsRight(Hierarchy hierarchy) {
        RandomGenerator random = Seeds.stream(1);
        Noise noise = hierarchy.model().serialSd() < 0 ? Fixtures.FIXED : Fixtures.LOGIT;
        Noise.Level level = noise.at(new double[0]);
        Patient patient = Fixtures.vafAlone("A", 0.4, 0.3, 0.1).withCovariates(Map.of("age", "75"));
        for (Subgroup subgroup : hierarchy.infersClones()
                ? hierarchy.subgroups(patient)
                : Patient.CLONE_SETS.stream()
                        .map(set -> new Subgroup(set, false))
                        .toList()) {
            double[] theta = hierarchy.typical();
            Population population = new Population(hierarchy).set(theta);
            LatentLikelihood likelihood = new LatentLikelihood(population, patient, subgroup, noise);
            PatientDistribution law = likelihood.law(population);
            Laplace laplace = new Laplace(likelihood);
            laplace.expand(
                    laplace.search(law, level, List.of(), 1, random).get(0).scores(), law, level);
            Linearisation site = new Linearisation(likelihood);
            site.expand(likelihood, law, level);
            int n = law.size();
            TransportMap map = new TransportMap(site, n);
            double[] z = random.doubles(n, -1, 1).toArray();
            double[] v = new double[n];
            DoubleSupplier log = () -> {
                population.set(theta);
                map.condition(law);
                map.fromWhite(z, v);
                return likelihood.log(v, law, level) - Sample.squaredNorm(v) / 2 + Math.log(map.jacobian());
            };
            log.getAsDouble();
            double[] back = new double[n];
            map.toWhite(v, back);
            assertArrayEquals(z, back, 1e-9);
            double[] byWhite = new double[n];
            likelihood.pullBack(law, level, byWhite);
            map.pullBack(law, v, 1, byWhite, new double[n * n]);
            assertSlopes(population.gradient().clone(), log, theta);
            assertSlopes(byWhite, log, z);

            DoubleSupplier marginal = () -> 0.3 * laplace.logMarginal(likelihood.law(population.set(theta)));
            marginal.getAsDouble();
            laplace.pullBack(law, 0.3);
            assertSlopes(population.gradient().clone(), marginal, theta);
        }
    }

    private static void assertSlopes(double[] found, DoubleSupplier function, double[] argument) {
        for (int i = 0; i < argument.length; i++) {
            double kept = argument[i];
            argument[i] = kept + STEP;
            double above = function.getAsDouble();
            argument[i] = kept - STEP;
            double expected = (above - function.getAsDouble()) / (2 * STEP);
            argument[i] = kept;
            assertEquals(expected, found[i], 1e-4 * (1 + Math.abs(expected)), "argument " + i);
        }
    }
}
