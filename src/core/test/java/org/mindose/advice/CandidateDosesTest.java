package org.mindose.advice;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mindose.cohort.Dose;

/** Tests the steps up and down. The expected steps are worked out from the labels that data/products.csv cites. */
class CandidateDosesTest {
    @ParameterizedTest
    @CsvSource({
        "pegasys, 90, 7, 45 µg/week, 135 µg/week",
        "pegasys, 180, 7, 135 µg/week, ",
        "pegasys, 45, 7, 45 µg every two weeks, 90 µg/week",
        "pegasys, 180, 14, 135 µg every two weeks, 135 µg/week",
        "pegasys, 45, 28, 0 µg/week, 90 µg every four weeks",
        "pegasys, 0, 14, , 45 µg/week",
        "'', 24.5, 7, 45 µg every three weeks, 45 µg/week",
        "'', 250, 14, , ",
        "besremi, 450, 28, 300 µg every four weeks, 500 µg every four weeks",
        "besremi, 500, 14, 350 µg every two weeks, ",
        "besremi, 0, 14, , 100 µg every two weeks"
    })
    void aStepIsAnInjectionOfTheProduct(String product, double injection, double interval, String down, String up) {
        CandidateDoses candidates = CandidateDoses.of(
                new Dose(0, injection * 7 / interval, product, interval), Product.named(product, Products.ALL), 250);
        assertEquals(Optional.ofNullable(down), candidates.down().map(Dose::prescription));
        assertEquals(Optional.ofNullable(up), candidates.up().map(Dose::prescription));
    }
}
