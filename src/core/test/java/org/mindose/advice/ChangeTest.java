package org.mindose.advice;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.dose.Band;
import org.mindose.forecast.MeasuredVaf;
import org.mindose.numerics.Interval;

/** Tests the comparison with an earlier run. The expected counts were worked out by hand from the bands below. */
class ChangeTest {
    /** Under 45 µg/week the range goes from 20–40% on day 100 to 10–30% on day 300, and under 90 to 5–15%. */
    private static Verdict verdict(Action action, double dose) {
        Interval start = new Interval(0.3, 0.2, 0.4);
        double[] days = {100, 300};
        return new Verdict(
                "A",
                100,
                100,
                action,
                dose,
                0.5,
                300,
                start,
                List.of(
                        new Verdict.Expectation(45, new Band(days, List.of(start, new Interval(0.2, 0.1, 0.3)))),
                        new Verdict.Expectation(90, new Band(days, List.of(start, new Interval(0.1, 0.05, 0.15))))));
    }

    private static List<Integer> counts(double laterDose) {
        Patient record = new Patient("A", Patient.BOTH, List.of(new Dose(0, 45), new Dose(100, laterDose)), List.of());
        Change change = Change.of(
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
        Verdict before = verdict(Action.RAISE, 90);
        assertEquals(Change.Status.SAME, new Change("A", before, verdict(Action.STAY, 90), 0, 0, 0, 0).status());
        assertEquals(Change.Status.CHANGED, new Change("A", before, verdict(Action.STAY, 45), 0, 0, 0, 0).status());
        assertEquals(Change.Status.CHANGED, new Change("A", before, verdict(Action.MEASURE, 90), 0, 0, 0, 0).status());
        assertEquals(Change.Status.LEFT, new Change("A", before, null, 0, 0, 0, 0).status());
    }
}
