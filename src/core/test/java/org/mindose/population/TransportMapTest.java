package org.mindose.population;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mindose.Fixtures;
import org.mindose.model.Coordinates;
import org.mindose.model.Model;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.Seeds;

/** The hand-written derivatives are held against central differences of the values. */
class TransportMapTest {
    private static final double STEP = 1e-5;

    @ParameterizedTest
    @ValueSource(ints = {1, 21, 45, 113, 141, 204, 217})
    void theMapInvertsAndItsGradientIsRight(int number) {
        Model model = Fixtures.SPACE.named("" + number);
        RandomGenerator random = Seeds.stream(number);
        PatientLikelihood likelihood =
                new PatientLikelihood(model, Fixtures.REFERENCE.patients().get(number % 19), Fixtures.FIXED);
        Coordinates coordinates = likelihood.coordinates();
        Law law = new Law(model.parameters().size());
        IntStream.range(0, law.size())
                .forEach(k -> law.set(k, random.nextDouble(0.1, 0.9), random.nextDouble(0.05, 0.4)));
        Laplace laplace = new Laplace(likelihood, coordinates.filled(0, 0.5));
        laplace.update(law, Fixtures.LEVEL);
        TransportMap map = laplace.transport();
        map.fitWalls(law);
        double[] z = DoubleStream.generate(random::nextGaussian)
                .limit(coordinates.size())
                .toArray();
        double[] x = new double[z.length];
        DoubleSupplier log = () -> {
            map.condition(law);
            return map.fromWhite(z, x) + law.logDensity(coordinates, x) + likelihood.log(x, Fixtures.LEVEL);
        };
        log.getAsDouble();
        double[] byWhite = new double[z.length];
        LawGradient byLaw = new LawGradient(law.size());
        likelihood.differentiate(Fixtures.LEVEL, byWhite, new double[0]);
        map.pullBack(x, law, byWhite, byLaw);
        double[] back = new double[z.length];
        map.toWhite(x, back);
        assertArrayEquals(z, back, 1e-8);
        for (int j = 0; j < z.length; j++) {
            int at = j;
            assertSlope(byWhite[j], z[j], value -> z[at] = value, log);
        }
        for (int i = 0; i < law.size(); i++) {
            int k = i;
            byLaw.finish(law, new LawPrior(model), k);
            assertSlope(byLaw.byMean(k), law.mean(k), value -> law.set(k, value, law.sd(k)), log);
            assertSlope(
                    byLaw.bySd(k),
                    law.sd(k),
                    value -> law.set(k, law.mean(k), value),
                    () -> log.getAsDouble() - 8 * law.sd(k) * law.sd(k));
        }
    }

    private static void assertSlope(
            double found, double at, java.util.function.DoubleConsumer set, DoubleSupplier value) {
        set.accept(at + STEP);
        double up = value.getAsDouble();
        set.accept(at - STEP);
        double expected = (up - value.getAsDouble()) / (2 * STEP);
        set.accept(at);
        assertEquals(expected, found, 5e-3 * (1 + Math.abs(expected)));
    }
}
