package org.mindose.study;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mindose.Fixtures;
import org.mindose.cohort.Patient;
import org.mindose.numerics.Seeds;

/** Checks that a forecast in the study learns nothing from later visits. */
class ForecastStudyTest {
    @Test
    void aForecastKnowsOnlyTheClonesThatItsOwnVisitsShow() {
        ForecastStudy trial = new ForecastStudy(
                List.of(Fixtures.priorPopulation(Fixtures.GENERAL, 10, Seeds.stream(1))),
                new double[] {1},
                Fixtures.FIXED,
                1);
        Patient patient = new Patient(
                "A",
                Patient.BOTH,
                List.of(),
                List.of(
                        Fixtures.vafAlone("A", 0.4).visits().get(0),
                        Fixtures.visit(100, 0.3, 16, 4, 0),
                        Fixtures.visit(200, 0.3, 16, 3, 1)));
        assertEquals(
                List.of("unknown", "unknown", "het", "both"),
                IntStream.rangeClosed(0, 3)
                        .mapToObj(visits -> trial.seenAt(patient, visits))
                        .map(seen -> seen.clonesKnown() ? Patient.label(seen.clones()) : "unknown")
                        .toList());
    }
}
