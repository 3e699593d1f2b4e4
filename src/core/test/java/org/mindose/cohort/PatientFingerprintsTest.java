package org.mindose.cohort;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mindose.Fixtures;
import org.mindose.api.Measurement;
import org.mindose.numerics.Seeds;

/** Tests that the patients of a cohort are recognised, and that others seldom are. */
class PatientFingerprintsTest {
    private static Patient patient(String id, RandomGenerator random) {
        return new Patient(
                id,
                Patient.BOTH,
                List.of(),
                IntStream.range(0, 6)
                        .mapToObj(v -> new Visit(
                                v == 0 ? 0 : 2000 * v + random.nextInt(2000),
                                Measurement.of(Map.of("vaf", random.nextDouble()))))
                        .toList());
    }

    @Test
    void recognisesAReturningOrRenamedPatientAndHardlyAnyOther() {
        RandomGenerator random = Seeds.stream(1);
        List<Patient> longer =
                IntStream.range(0, 60).mapToObj(i -> patient("P" + i, random)).toList();
        PatientFingerprints known = PatientFingerprints.of(new Cohort(IntStream.range(0, 60)
                .mapToObj(i -> longer.get(i).withVisits(longer.get(i).visits().subList(0, 1 + i % 5)))
                .toList()));
        assertTrue(longer.stream().allMatch(known::matches));
        assertTrue(known.matches(
                new Patient("renamed", Patient.BOTH, List.of(), longer.get(2).visits())));
        long falseMatches = IntStream.range(0, 20_000)
                .filter(i -> known.matches(patient("Q" + i, random)))
                .count();
        // Each patient has four checksums that match 1 in 16,384 times, so 4.9 false matches are expected.
        assertTrue(falseMatches < 14, "matched " + falseMatches);
    }

    @Test
    void aNewPatientWithTheCohortsVisitDaysIsNotMatched() {
        PatientFingerprints known = PatientFingerprints.of(
                new Cohort(List.of(Fixtures.vafAlone("A", 0.4, 0.3, 0.2), Fixtures.vafAlone("B", 0.5, 0.4, 0.3))));
        assertTrue(known.matches(Fixtures.vafAlone("A", 0.4, 0.3, 0.2, 0.1)));
        assertFalse(known.matches(Fixtures.vafAlone("C", 0.4, 0.3, 0.2)));
    }

    @Test
    void fingerprintsDoNotDependOnMeasurementsOrDoses() {
        assertEquals(
                PatientFingerprints.of(new Cohort(List.of(Fixtures.vafAlone("A", 0.42, 0.3, 0.2)))),
                PatientFingerprints.of(new Cohort(
                        List.of(Fixtures.vafAlone("A", 0.9, 0.8, 0.7).withDoses(List.of(new Dose(3, 17)))))));
    }
}
