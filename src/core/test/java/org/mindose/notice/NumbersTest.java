package org.mindose.notice;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mindose.numerics.Seeds;

/** Tests the formatting of numbers, with BigDecimal as the reference for rounding. */
class NumbersTest {
    @ParameterizedTest
    @CsvSource({
        "0.1,0.1",
        "-0.0,0",
        "2e23,2e+23",
        "1234567.5,1234567.5",
        "1.5e-9,1.5e-9",
        "0.9999999999999,1",
        "Infinity,inf",
        "NaN,''"
    })
    void hasOneFormat(double value, String text) {
        assertEquals(text, Numbers.format(value));
    }

    @Test
    void roundsAsBigDecimalDoesAndRoundingTwiceChangesNothing() {
        RandomGenerator random = Seeds.stream(1);
        for (int i = 0; i < 20_000; i++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(-30, 30));
            double rounded = Numbers.round(value);
            assertEquals(
                    new BigDecimal(value).round(new MathContext(12)).doubleValue(),
                    rounded,
                    1.0001e-11 * Math.abs(value));
            assertEquals(rounded, Numbers.round(rounded));
        }
    }
}
