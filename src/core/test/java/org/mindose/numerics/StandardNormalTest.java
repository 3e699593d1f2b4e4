package org.mindose.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values come from Commons Math's quadrature of the density. */
class StandardNormalTest {
    @ParameterizedTest
    @CsvSource({"-1,2", "0.5,3", "-12,-9", "30,31", "-0.01,0.01", "-20,20"})
    void aTruncatedQuantileHoldsFarIntoTheTails(double a, double b) {
        double nearest = a * b < 0 ? 0 : Math.min(a * a, b * b);
        DoubleUnaryOperator upTo = end -> new IterativeLegendreGaussIntegrator(32, 1e-13, 1e-14)
                .integrate(1_000_000, z -> Math.exp((nearest - z * z) / 2), a, end);
        assertEquals(
                0.3,
                upTo.applyAsDouble(StandardNormal.truncatedQuantile(0.3, 0, 1, a, b)) / upTo.applyAsDouble(b),
                1e-10);
    }
}
