package org.mindose.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values come from Commons Math's quadrature of the density. */
class NormalTest {
    @ParameterizedTest
    @CsvSource({"-1,2", "0.5,3", "-12,-9", "30,31", "-45,-40", "-0.01,0.01", "-20,20"})
    void massAndMomentsHoldFarIntoTheTails(double a, double b) {
        double nearest = a * b < 0 ? 0 : Math.min(a * a, b * b);
        ToDoubleFunction<UnivariateFunction> integral = f -> new IterativeLegendreGaussIntegrator(32, 1e-13, 1e-14)
                .integrate(1_000_000, z -> f.value(z) * Math.exp((nearest - z * z) / 2), a, b);
        double mass = integral.applyAsDouble(z -> 1);
        double mean = integral.applyAsDouble(z -> z) / mass;
        assertEquals(Math.log(mass / Math.sqrt(2 * Math.PI)) - nearest / 2, Normal.logMass(a, b), 1e-10);
        assertEquals(mean, Normal.truncatedMoments(a, b).mean(), 1e-9);
        assertEquals(
                integral.applyAsDouble(z -> (z - mean) * (z - mean)) / mass,
                Normal.truncatedMoments(a, b).variance(),
                1e-8);
    }
}
