package org.mindose.dose;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.mindose.model.WorkingDoses;

/** Expected values are worked out by hand. */
class DoseSampleTest {
    private static DoseSample sample(double... minimalDoses) {
        return DoseSample.of(Arrays.stream(minimalDoses)
                .mapToObj(dose -> new WorkingDoses(Double.isInfinite(dose) ? new double[0] : new double[] {dose, 180}))
                .toList());
    }

    @Test
    void anUnreachableDoseIsCappedInTheMeanButNotInTheQuantiles() {
        DoseSample sample = sample(10, 20, 30, Double.POSITIVE_INFINITY);
        DoseSummary summary = sample.summary(180);
        assertEquals(60, summary.mean(), 1e-12);
        assertEquals(25, summary.interval().median(), 1e-12);
        assertEquals(Double.POSITIVE_INFINITY, summary.interval().upper());
        assertEquals(0.25, summary.pUnreachable());
        assertEquals(30, sample.doseReaching(0.75));
        assertEquals(Double.POSITIVE_INFINITY, sample.doseReaching(0.975));
    }

    @Test
    void modelsMixByWeight() {
        DoseSample mixed = DoseSample.mix(List.of(sample(10, 10), sample(50, 50, 50, 50)), new double[] {0.8, 0.2});
        assertEquals(18, mixed.summary(180).mean(), 1e-12);
        assertArrayEquals(new double[] {0, 0.8, 0.8, 1}, mixed.remission(new double[] {9, 10, 49, 180}), 1e-12);
    }

    @Test
    void remissionCanFallAgain() {
        DoseSample sample = DoseSample.of(
                List.of(new WorkingDoses(new double[] {10, 40}), new WorkingDoses(new double[] {30, 180})));
        assertArrayEquals(new double[] {0.5, 1, 0.5}, sample.remission(new double[] {20, 35, 100}));
        assertEquals(0.5, sample.pNotMonotone(180));
    }
}
