package org.mindose.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {
    /** The expected texts are the shares times 100, to two significant digits. */
    @ParameterizedTest
    @CsvSource({"0.372, 37%", "0.0123, 1.2%", "0.00034, 0.034%", "0.00002, <0.01%", "0, 0%"})
    void aSmallVafIsNeverPrintedAsNone(double share, String expected) {
        assertEquals(expected, Words.vaf(share));
    }

    @Test
    void aVafOutsideItsBandNeverReadsAsOneOfItsEnds() {
        assertEquals(List.of("68.4%", "47%", "67.7%"), Words.apart(0.684, 0.47, 0.677));
        assertEquals(List.of("70%", "47%", "68%"), Words.apart(0.7, 0.47, 0.677));
    }
}
