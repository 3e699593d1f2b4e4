package org.mindose.advice;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.dose.Band;
import org.mindose.forecast.MeasuredVaf;
import org.mindose.numerics.CentralInterval;

/** Tests the comparison with an earlier run. The expected counts were worked out by hand from the bands below. */
class AdviceChangeTest {
    /** Under 45 µg/week the range goes from 20–40% on day 100 to 10–30% on day 300, and under 90 to 5–15%. */
    private static AdviceSnapshot verdict(Action action, double dose) {
        CentralInterval start = new CentralInterval(0.3, 0.2, 0.4);
        double[] days = {100, 300};
        return new AdviceSnapshot(
                "A",
                100,
                100,
                action,
                dose,
                0.5,
                300,
                start,
                List.of(
                        new AdviceSnapshot.Expectation(
                                45, new Band(days, List.of(start, new CentralInterval(0.2, 0.1, 0.3)))),
                        new AdviceSnapshot.Expectation(
                                90, new Band(days, List.of(start, new CentralInterval(0.1, 0.05, 0.15))))));
    }

    private static List<Integer> counts(double laterDose) {
        Patient record = new Patient("A", Patient.BOTH, List.of(new Dose(0, 45), new Dose(100, laterDose)), List.of());
        AdviceChange change = AdviceChange.of(
                verdict(Action.RAISE, 90),
                verdict(Action.STAY, 90),
                record,
                List.of(
                        new MeasuredVaf(100, 0.9, false),
                        new MeasuredVaf(200, 0.3, false),
                        new MeasuredVaf(300, 0.08, false),
                        new MeasuredVaf(400, 0.9, false)));
        return List.of(change.newVafs(), change.judged(), change.above(), change.below());
    }

    @Test
    void aNewVafIsJudgedUnderTheDoseThatWasTaken() {
        assertEquals(List.of(3, 2, 0, 1), counts(45));
        assertEquals(List.of(3, 2, 1, 0), counts(90));
        assertEquals(List.of(3, 0, 0, 0), counts(0));
    }

    @Test
    void stayingOnAnAdvisedStepIsNoChange() {
        AdviceSnapshot before = verdict(Action.RAISE, 90);
        assertEquals(
                AdviceChange.Status.SAME, new AdviceChange("A", before, verdict(Action.STAY, 90), 0, 0, 0, 0).status());
        assertEquals(
                AdviceChange.Status.CHANGED,
                new AdviceChange("A", before, verdict(Action.STAY, 45), 0, 0, 0, 0).status());
        assertEquals(
                AdviceChange.Status.CHANGED,
                new AdviceChange("A", before, verdict(Action.MEASURE, 90), 0, 0, 0, 0).status());
        assertEquals(AdviceChange.Status.LEFT, new AdviceChange("A", before, null, 0, 0, 0, 0).status());
    }
}
