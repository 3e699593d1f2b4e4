package org.mindose.input;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.DailyDose;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Plan;
import org.mindose.mapping.Hints;
import org.mindose.table.Findings;

/** The expected doses are worked out by hand from each file. */
class PlansReaderTest {
    private static final Cohort COHORT = new Cohort(List.of(new Patient("A", Patient.BOTH, List.of(), List.of())));

    private static List<Plan> read(String text) {
        return PlansReader.read(Tables.file("plans.csv", text), COHORT, Hints.NONE, 180, new Findings());
    }

    @Test
    void aPlanHasFrequenciesStopsAndFootersLikeAnyTable() {
        assertEquals(
                List.of(new Plan("A", "max", List.of(new Dose(0, 90, "", 14), new Dose(70, 0, "", 14)))), read("""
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
                        new Plan(
                                "A",
                                "switch",
                                List.of(new Dose(0, 250, "besremi", 14)),
                                Map.of(DailyDose.HYDROXYUREA, List.of(new DailyDose(0, 500), new DailyDose(60, 0)))),
                        new Plan(
                                "A", "alone", List.of(), Map.of(DailyDose.RUXOLITINIB, List.of(new DailyDose(30, 0))))),
                read("""
                plan,after,drug,dose,interval,hydroxyurea,ruxolitinib
                switch,0,Besremi,500,14,500,
                switch,60,,,,stop,
                alone,30,,,,,0
                """));
    }
}
