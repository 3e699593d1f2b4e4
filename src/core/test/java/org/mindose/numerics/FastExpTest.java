package org.mindose.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values come from {@code StrictMath.exp}, which is fdlibm. */
class FastExpTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 0.01, 1, 40, 750})
    void isWithinTwoUnitsInTheLastPlace(double range) {
        Seeds.stream(1, "exponential").doubles(100_000, -range, range).forEach(x -> {
            double expected = StrictMath.exp(x);
            assertEquals(expected, FastExp.of(x), Double.isFinite(expected) ? 2 * Math.ulp(expected) : 0);
        });
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
    void isExactAtTheSpecialValues(double x) {
        assertEquals(StrictMath.exp(x), FastExp.of(x));
    }
}
