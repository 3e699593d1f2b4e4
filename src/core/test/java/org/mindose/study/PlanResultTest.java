package org.mindose.study;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mindose.study.PlanScore.PlanOutcome;

/** Checks the rates and the dose ratios of the study of plans. */
class PlanResultTest {
    private static PlanScore patient(boolean fullDoseReaches, double trueLeast, PlanOutcome... offered) {
        return new PlanScore(
                "217", 1, "A", 5, List.of(offered), new PlanOutcome("", 1, 100, fullDoseReaches), trueLeast);
    }

    /** The expected values are counted by hand. */
    @Test
    void countsEachPatientsLowestDosePlanAndComparesTheSamePatients() {
        PlanResult result = PlanResult.of(List.of(
                        patient(
                                true,
                                20,
                                new PlanOutcome("step-down", 0.9, 30, false),
                                new PlanOutcome("constant", 1, 50, true)),
                        patient(true, 0, new PlanOutcome("stop-and-go", 0.9, 10, true)),
                        patient(true, 80),
                        patient(false, Double.POSITIVE_INFINITY, new PlanOutcome("constant", 0.9, 100, false))))
                .get(0);
        assertEquals(
                List.of("1/3", "2/4", "2/3"),
                List.of(result.lowestDosePlanSuccess(), result.offeredPlanSuccess(), result.offered()).stream()
                        .map(rate -> rate.count() + "/" + rate.total())
                        .toList());
        assertEquals(
                List.of(140.0 / 300, 130.0 / 150, 40.0 / 20),
                List.of(result.againstFullDose(), result.againstConstant(), result.againstTruth()));
    }
}
