package org.mindose.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;

class InputSummaryTextTest {
    private static Patient patient(String id, Dose... doses) {
        return new Patient(id, Patient.BOTH, List.of(doses), List.of());
    }

    @Test
    void theFirstScreenCountsWhoWasLeftOutAndNamesTheProducts() {
        Cohort cohort = new Cohort(List.of(
                patient("A", new Dose(0, 90, "pegasys", 7), new Dose(90, 50, "besremi", 14)),
                patient("B", new Dose(0, 50, "besremi", 14)),
                patient("C", new Dose(0, 45))));
        List<Warning> warnings = List.of(
                new Warning(WarningCode.LEFT_OUT, "", List.of("D", "E")),
                new Warning(WarningCode.LEFT_OUT, "", List.of("F")),
                Warning.of(WarningCode.UNCONFIRMED_READING, ""));
        assertEquals(
                List.of(
                        "Part of the table was not read, and the warnings say which.",
                        "The analysis leaves out 3 of the table's 6 patients, who have no measurement of the gene that is analysed.",
                        "Interferon: Besremi (2 patients), Pegasys (1 patient), unnamed (1 patient)."),
                new InputSummaryText(cohort, warnings).sentences());
    }

    @Test
    void aTableWithoutProductsOrWarningsGetsNoSentence() {
        assertEquals(
                List.of(),
                new InputSummaryText(new Cohort(List.of(patient("A", new Dose(0, 90)))), List.of()).sentences());
    }
}
