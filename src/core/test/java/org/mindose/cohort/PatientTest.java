package org.mindose.cohort;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Tests how a plan is appended to a record. The expected values follow directly from the definitions. */
class PatientTest {
    private static final Patient PATIENT = new Patient(
                    "A",
                    Patient.BOTH,
                    List.of(new Dose(0, 90, "pegasys", 7), new Dose(100, 125, "besremi", 14)),
                    List.of())
            .withOtherDrugs(Map.of(DailyDose.RUXOLITINIB, List.of(new DailyDose(0, 20), new DailyDose(150, 10))));

    @Test
    void aPlanKeepsTheProductTheScheduleAndTheOtherDrugs() {
        Patient planned = PATIENT.withPlan(List.of(new Dose(0, 87.5, "", 14)));
        assertEquals(new Dose(150, 87.5, "besremi", 14), planned.lastDose());
        assertEquals(175, planned.lastDose().perInjection());
        assertEquals(PATIENT.otherDrugs(), planned.otherDrugs());
    }

    @Test
    void aPlanMayChangeTheProductAndTheOtherDrugs() {
        Patient planned = PATIENT.withPlan(new DosingPlan(
                "A",
                "switch",
                List.of(new Dose(200, 90, "pegasys", 7), new Dose(300, 45)),
                Map.of(
                        DailyDose.RUXOLITINIB,
                        List.of(new DailyDose(200, 0)),
                        DailyDose.HYDROXYUREA,
                        List.of(new DailyDose(120, 500)))));
        assertEquals(new Dose(300, 45, "pegasys", 7), planned.lastDose());
        assertEquals(10, planned.otherDoseOn(DailyDose.RUXOLITINIB, 199));
        assertEquals(0, planned.otherDoseOn(DailyDose.RUXOLITINIB, 200));
        assertEquals(0, planned.otherDoseOn(DailyDose.HYDROXYUREA, 149));
        assertEquals(500, planned.otherDoseOn(DailyDose.HYDROXYUREA, 150));
    }
}
