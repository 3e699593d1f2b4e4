package org.mindose.roles;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected days follow from the definitions in CDISC's code list FREQ (C71113), with a month of 30.4375 days. */
class TimeExpressionsTest {
    @ParameterizedTest
    @CsvSource({
        "QD,1",
        "BID,0.5",
        "QOD,2",
        "Q3D,3",
        "QS,7",
        "Q2S,14",
        "Q4S,28",
        "BIS,3.5",
        "QM,30.4375",
        "Q2M,60.875",
        "BIM,15.21875",
        "EVERY WEEK,7",
        "EVERY 3 WEEKS,21",
        "1 TIME PER WEEK,7",
        "2 TIMES PER WEEK,3.5"
    })
    void aCodeGivesItsDays(String code, double days) {
        assertEquals(days, TimeExpressions.scheduleDays(code).orElseThrow().doubleValue());
    }

    @ParameterizedTest
    @ValueSource(strings = {"biweekly", "BIW", "PRN", "2", "weekly (q2w)"})
    void aFrequencyWithNoneOrTwoMeaningsGivesNothing(String text) {
        assertEquals(Optional.empty(), TimeExpressions.scheduleDays(text));
    }
}
