package org.mindose.readers;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mindose.cells.Findings;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.DailyDose;
import org.mindose.cohort.Dose;
import org.mindose.cohort.DosingPlan;
import org.mindose.cohort.Patient;
import org.mindose.mapping.ReadingOptions;

/** The expected doses are worked out by hand from each file. */
class PlansReaderTest {
    private static final Cohort COHORT = new Cohort(List.of(new Patient("A", Patient.BOTH, List.of(), List.of())));

    private static List<DosingPlan> read(String text) {
        return PlansReader.read(Tables.file("plans.csv", text), COHORT, ReadingOptions.NONE, 180, new Findings());
    }

    @Test
    void aPlanHasFrequenciesStopsAndFootersLikeAnyTable() {
        assertEquals(
                List.of(new DosingPlan("A", "max", List.of(new Dose(0, 90, "", 14), new Dose(70, 0, "", 14)))),
                read("""
                plan,after,unit,dose,frequency
                max,0,weeks,180,Q2W
                max,10,weeks,stop,
                Total,10,,180,
                """));
    }

    @Test
    void aPlanMayChangeTheProductAndTheOtherDrugs() {
        assertEquals(
                List.of(
                        new DosingPlan(
                                "A",
                                "switch",
                                List.of(new Dose(0, 250, "besremi", 14)),
                                Map.of(DailyDose.HYDROXYUREA, List.of(new DailyDose(0, 500), new DailyDose(60, 0)))),
                        new DosingPlan(
                                "A", "alone", List.of(), Map.of(DailyDose.RUXOLITINIB, List.of(new DailyDose(30, 0))))),
                read("""
                plan,after,drug,dose,interval,hydroxyurea,ruxolitinib
                switch,0,Besremi,500,14,500,
                switch,60,,,,stop,
                alone,30,,,,,0
                """));
    }

    /** The patient takes 100 µg of Besremi every two weeks.  */
    @ParameterizedTest
    @CsvSource({
        "dose, 66 µg every two weeks, 33, besremi, 14",
        "dose, 66, 33, besremi, 14",
        "dose (µg/week), 33, 33, besremi, 14",
        "'dose,restart_vaf', '33,', 33, besremi, 14",
        "'dose,interval', '66,', 33, besremi, 14",
        "'dose,interval', '66,7', 66, besremi, 7",
        "'drug,dose', 'Besremi,66', 33, besremi, 14",
        "'drug,dose,interval', 'Pegasys,45,21', 15, pegasys, 21",
        "dose, 45 µg every three weeks (Pegasys), 15, pegasys, 21",
        "dose, 90 µg/week (Pegasys), 90, pegasys, 7"
    })
    void aDoseKeepsThePatientsProductAndIntervalUnlessItStatesOthers(
            String headings, String cells, double weekly, String product, double interval) {
        Cohort cohort =
                new Cohort(List.of(new Patient("A", Patient.BOTH, List.of(new Dose(0, 50, "besremi", 14)), List.of())));
        assertEquals(
                List.of(new Dose(10, weekly, product, interval)),
                PlansReader.read(
                                Tables.file("plans.csv", "plan,after," + headings + "\nnext,10," + cells + "\n"),
                                cohort,
                                ReadingOptions.NONE,
                                180,
                                new Findings())
                        .get(0)
                        .doses());
    }

    @Test
    void aBareDoseOfAFortnightlyPatientIsNotCalledWeekly() {
        Cohort cohort =
                new Cohort(List.of(new Patient("A", Patient.BOTH, List.of(new Dose(0, 50, "besremi", 14)), List.of())));
        Findings findings = new Findings();
        PlansReader.read(
                Tables.file("plans.csv", "plan,after,dose\nnext,10,150\n"), cohort, ReadingOptions.NONE, 180, findings);
        assertEquals(
                List.of(
                        "plans.csv: a dose that states no schedule is one injection at the patient's present interval, which is 14 days. For weekly amounts, head the column 'dose (µg/week)'."),
                findings.notes());
    }
}
