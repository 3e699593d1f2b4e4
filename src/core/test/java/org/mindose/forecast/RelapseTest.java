package org.mindose.forecast;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mindose.Fixtures;
import org.mindose.api.Clone;
import org.mindose.cohort.Patient;

/** Expected values are worked out by hand. */
class RelapseTest {
    /** Takes a letter for each day: g if a clone grew up to it. Returns the day's index, or 5 for none. */
    private static int first(String growth, double... course) {
        boolean[] growing = new boolean[course.length];
        IntStream.range(0, growing.length).forEach(s -> growing[s] = growth.charAt(s) == 'g');
        return Relapse.first(course, growing, low -> low + 0.05);
    }

    @Test
    void theRiseThatADoseCausesIsNone() {
        assertEquals(5, first("-----", 0.4, 0.5, 0.55, 0.45, 0.3));
        assertEquals(5, first("--ggg", 0.4, 0.5, 0.52, 0.45, 0.3));
        assertEquals(5, first("--g--", 0.4, 0.5, 0.49, 0.6, 0.3));
    }

    @Test
    void aRiseCountsFromTheLowestVafSinceTheCloneGrows() {
        assertEquals(4, first("---gg", 0.5, 0.3, 0.1, 0.12, 0.2));
        assertEquals(5, first("---gg", 0.5, 0.3, 0.1, 0.12, 0.14));
        assertEquals(2, first("--g--", 0.4, 0.3, 0.4, 0.3, 0.2));
        assertEquals(3, first("-gggg", 0.4, 0.3, 0.34, 0.36, 0.2));
    }

    /** Untreated clones at a VAF of a half, whose log odds grow by 0.01, 0.02, ... 1 a year. Five points are 0.2007 in log odds. */
    @Test
    void theCurveIsTheShareOfDrawsThatHaveRisenEnough() {
        List<PatientDraws.Draw> draws = IntStream.rangeClosed(1, 100)
                .mapToObj(t -> {
                    Map<String, Double> own = Map.of("growth", t / 100.0, "escape_years", 1e4, "eta_hom", 1.0);
                    double[] values = IntStream.range(0, Fixtures.DRIFT.size())
                            .mapToDouble(k -> own.getOrDefault(
                                    Fixtures.DRIFT.valueName(k),
                                    k < Fixtures.DRIFT.parameters().size()
                                            ? Math.max(
                                                    0,
                                                    Fixtures.DRIFT
                                                            .parameters()
                                                            .get(k)
                                                            .lower())
                                            : 0))
                            .toArray();
                    return new PatientDraws.Draw(Fixtures.DRIFT, values, new double[0]);
                })
                .toList();
        Patient patient = Patient.unseen(List.of(Clone.HOM));
        Relapse relapse = Relapse.of(
                new PatientDraws(patient, Fixtures.FIXED, draws),
                patient,
                Projection.Goal.usual(patient, Fixtures.FIXED));
        assertEquals(5 + 365.25 * 0.2007 / 0.91, relapse.dayOf(0.1), 8);
        assertEquals(5 + 365.25 * 0.2007 / 0.51, relapse.dayOf(0.5), 4);
        assertEquals(0.94, relapse.probabilityBy(1095), 0.005);
        assertEquals(0.98, relapse.inTenYears(), 0.011);
        assertTrue(Double.isNaN(relapse.dayOf(1)));
        // By day 84 the nine fastest have risen so, and by day 98 over twenty.
        assertEquals(84, relapse.nextSample());
    }
}
