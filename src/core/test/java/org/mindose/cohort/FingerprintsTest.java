package org.mindose.cohort;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mindose.Fixtures;
import org.mindose.numerics.Seeds;

class FingerprintsTest {
    private static Patient patient(String id, int visits, RandomGenerator random) {
        return Fixtures.vafAlone(
                id,
                random.ints(visits, 1, 1000).mapToDouble(vaf -> vaf / 1000.0).toArray());
    }

    @Test
    void knowsAPatientWhoIsBackOrRenamedAndHardlyAnyOther() {
        RandomGenerator random = Seeds.stream(1);
        List<Patient> longer = IntStream.range(0, 60)
                .mapToObj(i -> patient("P" + i, 6, random))
                .toList();
        Fingerprints known = Fingerprints.of(new Cohort(IntStream.range(0, 60)
                .mapToObj(i -> longer.get(i).withVisits(longer.get(i).visits().subList(0, 1 + i % 5)))
                .toList()));
        assertTrue(longer.stream().allMatch(known::knows));
        assertTrue(known.knows(
                new Patient("renamed", Patient.BOTH, List.of(), longer.get(2).visits())));
        long strangers = IntStream.range(0, 20_000)
                .filter(i -> known.knows(patient("Q" + i, 4, random)))
                .count();
        // Three tries at 1 in 16,384 each make 3.7 on average.
        assertTrue(strangers > 0 && strangers < 12, "matched " + strangers);
    }

    @Test
    void aSearchCannotRecoverTheOnlyVafOfAKnownId() {
        Fingerprints known = Fingerprints.of(new Cohort(List.of(Fixtures.vafAlone("A", 0.42))));
        assertTrue(IntStream.range(1, 1000)
                        .filter(vaf -> known.knows(Fixtures.vafAlone("A", vaf / 1000.0)))
                        .count()
                > 30);
    }
}
