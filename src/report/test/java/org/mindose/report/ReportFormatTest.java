package org.mindose.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;

class ReportFormatTest {
    /** The expected texts are the fractions times 100, to two significant digits. */
    @ParameterizedTest
    @CsvSource({"0.372, 37%", "0.0123, 1.2%", "0.00034, 0.034%", "0.00002, <0.01%", "0, 0%"})
    void aSmallVafIsNeverPrintedAsZero(double fraction, String expected) {
        assertEquals(expected, ReportFormat.vaf(fraction));
    }

    @Test
    void aVafOutsideItsIntervalIsNeverRoundedToOneOfItsLimits() {
        assertEquals(List.of("68.4%", "47%", "67.7%"), ReportFormat.distinguishableVafs(0.684, 0.47, 0.677));
        assertEquals(List.of("70%", "47%", "68%"), ReportFormat.distinguishableVafs(0.7, 0.47, 0.677));
    }

    /** The expected amounts are the weekly dose times the weeks between injections. */
    @Test
    void aWeeklyDoseIsAlsoGivenPerInjection() {
        Dose fortnightly = new Dose(0, 50, "besremi", 14);
        assertEquals(", equal to 42 µg every two weeks", ReportFormat.perInjection(21, patient(fortnightly)));
        assertEquals(
                ", equal to 84 µg every four weeks",
                ReportFormat.perInjection(21, patient(new Dose(0, 50, "besremi", 28))));
        assertEquals("", ReportFormat.perInjection(Double.POSITIVE_INFINITY, patient(fortnightly)));
        assertEquals("", ReportFormat.perInjection(21, patient(new Dose(0, 90))));
        assertEquals("", ReportFormat.perInjection(21, patient(fortnightly, new Dose(90, 90, "pegasys", 7))));
    }

    private static Patient patient(Dose... doses) {
        return new Patient("A", Patient.BOTH, List.of(doses), List.of());
    }
}
