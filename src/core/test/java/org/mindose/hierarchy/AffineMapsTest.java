package org.mindose.hierarchy;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mindose.Fixtures;
import org.mindose.api.Clone;
import org.mindose.cohort.Patient;
import org.mindose.numerics.Lanes;
import org.mindose.numerics.Seeds;

/**
 * The expected points are those of the scalar {@link AffineMap}. The expected derivatives are central differences of the density
 * through that map, with a linear log-likelihood.
 */
class AffineMapsTest {
    private static final int PATIENTS = 7;
    private static final double STEP = 1e-6;

    private final Hierarchy hierarchy = new Hierarchy(Fixtures.GENERAL, Patient.BOTH);
    private final RandomGenerator random = Seeds.stream(1);

    @Test
    void matchesTheScalarMapAndItsDifferences() {
        for (List<Clone> clones : Patient.CLONE_SETS) {
            double[] theta = hierarchy.drawFromPrior(random);
            Arrays.stream(hierarchy.laws()).forEach(k -> theta[hierarchy.sdOf(k)] += 0.2);
            compare(theta, clones);
        }
    }

    private void compare(double[] theta, List<Clone> clones) {
        Population population = new Population(hierarchy, theta);
        PatientLaw law = population.law(clones);
        int n = law.size();
        List<Case> cases = Stream.generate(() -> randomCase(n, n + law.shared.length))
                .limit(PATIENTS)
                .toList();
        Lanes lanes = new Lanes();
        lanes.resize(PATIENTS);
        AffineMaps maps = new AffineMaps(lanes, law);
        double[][] z = Lanes.vector(n);
        for (int p = 0; p < PATIENTS; p++) {
            maps.load(p, cases.get(p).site);
            maps.centreOn(p, law);
            Lanes.put(cases.get(p).z, z, p);
        }
        maps.fromWhite(law, z);
        double[] u = new double[n];
        for (int p = 0; p < PATIENTS; p++) {
            double[] expected = new double[n];
            AffineMap map = cases.get(p).map(law, expected);
            maps.latent(p, u);
            assertArrayEquals(expected, u, 1e-9);
            assertEquals(Math.log(map.jacobian()), maps.logJacobian(p), 1e-9);
            maps.score(p, u, law, cases.get(p).score.clone());
        }
        double[][] byWhite = Lanes.vector(n);
        maps.pullBack(law, z, byWhite);
        IntStream.range(0, PATIENTS).forEach(p -> maps.throughCentre(p, law));
        double[] byTheta = new double[theta.length];
        population.gradient(byTheta);

        DoubleSupplier log = () -> cases.stream()
                .mapToDouble(own -> own.logDensity(population.set(theta).law(clones)))
                .sum();
        for (int a = 0; a < theta.length; a++) {
            assertEquals(
                    slope(log, theta, a), byTheta[a], 1e-4, hierarchy.names().get(a));
        }
        for (int i = 0; i < n; i++) {
            assertEquals(slope(log, cases.get(i % PATIENTS).z, i), byWhite[i][i % PATIENTS], 1e-4);
        }
    }

    private static double slope(DoubleSupplier function, double[] argument, int i) {
        double kept = argument[i];
        argument[i] = kept + STEP;
        double above = function.getAsDouble();
        argument[i] = kept - STEP;
        double below = function.getAsDouble();
        argument[i] = kept;
        return (above - below) / (2 * STEP);
    }

    /** Its linearisation has a rank of three, as when a patient has few visits. */
    private Case randomCase(int n, int m) {
        Linearisation site = new Linearisation(m);
        for (int visit = 0; visit < 3; visit++) {
            double[] slopes = random.doubles(m, -3, 3).toArray();
            Arrays.setAll(site.precision, at -> site.precision[at] + slopes[at / m] * slopes[at % m]);
            Arrays.setAll(site.shift, i -> site.shift[i] + slopes[i]);
        }
        return new Case(
                site,
                random.doubles(n, -2, 2).toArray(),
                random.doubles(m, -2, 2).toArray());
    }

    private record Case(Linearisation site, double[] z, double[] score) {
        AffineMap map(PatientLaw law, double[] u) {
            AffineMap map = new AffineMap(site, z.length);
            map.condition(law);
            map.fromWhite(z, u);
            return map;
        }

        double logDensity(PatientLaw law) {
            double[] u = new double[z.length];
            double jacobian = map(law, u).jacobian();
            return Math.log(jacobian)
                    + law.logDensity(u)
                    + IntStream.range(0, score.length)
                            .mapToDouble(i -> score[i] * (i < u.length ? u[i] : law.shared[i - u.length]))
                            .sum();
        }
    }
}
