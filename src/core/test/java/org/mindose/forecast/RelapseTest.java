package org.mindose.forecast;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;

class RelapseTest {
    private static final double[] DAYS = {0, 100, 200, 300, 400};

    /** A clone grows under any dose below 40. */
    private static boolean happens(List<Dose> doses, double... course) {
        Patient patient = new Patient("A", Patient.BOTH, doses, List.of());
        return new Relapse<Double>(
                        patient, DAYS, new Projection.Goal(0.1, 400, 0.05), (day, dose) -> least -> dose < least)
                .happens(course, 40.0);
    }

    @Test
    void aRiseThatPassesIsNoneWhateverTheDoseIsLoweredTo() {
        for (double lowered : new double[] {90, 45, 20, 0}) {
            assertFalse(happens(List.of(new Dose(0, 90), new Dose(100, lowered)), 0.4, 0.5, 0.55, 0.45, 0.3));
        }
    }

    @Test
    void aRiseOnTheGoalsDayIsOneOnlyIfACloneGrows() {
        assertTrue(happens(List.of(new Dose(0, 90), new Dose(200, 0)), 0.5, 0.3, 0.1, 0.12, 0.2));
        assertFalse(happens(List.of(new Dose(0, 90), new Dose(200, 0)), 0.5, 0.3, 0.1, 0.12, 0.14));
        assertFalse(happens(List.of(new Dose(0, 45), new Dose(300, 180)), 0.5, 0.3, 0.2, 0.2, 0.3));
    }

    @Test
    void aRiseInAPauseIsOneButNotTheRiseBeforeItOrAtTheRestart() {
        List<Dose> pause = List.of(new Dose(0, 90), new Dose(100, 0), new Dose(200, 90));
        assertTrue(happens(pause, 0.4, 0.3, 0.4, 0.3, 0.2));
        assertFalse(happens(pause, 0.4, 0.5, 0.49, 0.6, 0.3));
    }
}
