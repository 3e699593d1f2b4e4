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
import org.mindose.model.Model;

/** Tests the time to relapse. The expected values are worked out by hand. */
class RelapseTest {
    /**
     * Returns the index of the day of relapse, or 5 if there is none.
     *
     * @param growth one letter for each day, which is g if a clone grew up to that day
     */
    private static int relapseIndex(String growth, double... course) {
        boolean[] growing = new boolean[course.length];
        IntStream.range(0, growing.length).forEach(s -> growing[s] = growth.charAt(s) == 'g');
        return Relapse.firstCrossing(course, growing, nadir -> nadir + 0.05);
    }

    @Test
    void theTransientRiseThatADoseCausesIsNotARelapse() {
        assertEquals(5, relapseIndex("-----", 0.4, 0.5, 0.55, 0.45, 0.3));
        assertEquals(5, relapseIndex("--ggg", 0.4, 0.5, 0.52, 0.45, 0.3));
        assertEquals(5, relapseIndex("--g--", 0.4, 0.5, 0.49, 0.6, 0.3));
    }

    @Test
    void aRiseCountsFromTheLowestVafSinceTheCloneGrows() {
        assertEquals(4, relapseIndex("---gg", 0.5, 0.3, 0.1, 0.12, 0.2));
        assertEquals(5, relapseIndex("---gg", 0.5, 0.3, 0.1, 0.12, 0.14));
        assertEquals(2, relapseIndex("--g--", 0.4, 0.3, 0.4, 0.3, 0.2));
        assertEquals(3, relapseIndex("-gggg", 0.4, 0.3, 0.34, 0.36, 0.2));
    }

    /**
     * The draws are untreated clones at a VAF of 0.5, whose log odds grow by 0.01, 0.02, ... 1 a year. A rise of five
     * percentage points is 0.2007 in log odds.
     */
    @Test
    void theCurveIsTheShareOfDrawsThatHaveRisenEnough() {
        List<PatientDraws.Draw> draws = IntStream.rangeClosed(1, 100)
                .mapToObj(t -> growingAt(t / 100.0))
                .toList();
        Patient patient = Patient.withoutRecord(List.of(Clone.HOM));
        Relapse relapse = Relapse.of(
                new PatientDraws(patient, Fixtures.FIXED, draws),
                patient,
                Projection.Goal.byDefault(patient, Fixtures.FIXED));
        assertEquals(5 + 365.25 * 0.2007 / 0.91, relapse.dayOf(0.1), 8);
        assertEquals(5 + 365.25 * 0.2007 / 0.51, relapse.dayOf(0.5), 4);
        assertEquals(0.94, relapse.probabilityBy(1095), 0.005);
        assertEquals(0.98, relapse.probabilityBy(3652), 0.011);
        assertTrue(Double.isNaN(relapse.dayOf(1)));
        // By day 84 the nine fastest have lost their response, and by day 98 over twenty.
        assertEquals(84, relapse.nextSample());
    }

    /** Returns a draw of the drift model with a yearly growth, and with the other parameters as nadir as possible. */
    private static PatientDraws.Draw growingAt(double growth) {
        Model model = Fixtures.DRIFT;
        Map<String, Double> chosen = Map.of("growth", growth, "escape_years", 1e4, "eta_hom", 1.0);
        double[] values = new double[model.size()];
        for (int k = 0; k < values.length; k++) {
            double lowest = k < model.parameters().size()
                    ? Math.max(0, model.parameters().get(k).lower())
                    : 0;
            values[k] = chosen.getOrDefault(model.valueName(k), lowest);
        }
        return new PatientDraws.Draw(model, values, new double[0]);
    }
}
