package org.mindose.cohort;

import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Seeds;

/**
 * Recognises the patients of a cohort without holding their data. Each has a checksum of their first three visits, cut so short that
 * about 1 in 5,000 other records match one too: enough to warn, and far too many for a search of all records to recover any.
 *
 * @param values ascending
 */
public record Fingerprints(List<Long> values) {

    private static final int VISITS = 3;
    private static final long ROOM_FOR_EACH = 1 << 14;
    /** So few visits could be guessed, and many patients share them. They count with the id, and their values only as one of these classes. */
    private static final int CLASSES = 16;

    public static Fingerprints of(Cohort cohort) {
        return new Fingerprints(cohort.patients().stream()
                .map(patient -> of(patient, Math.min(VISITS, patient.visits().size()), cohort.size()))
                .sorted()
                .toList());
    }

    /** Says whether a record starts as one of the cohort's did, whatever has been added to it. */
    public boolean knows(Patient patient) {
        return !values.isEmpty()
                && IntStream.rangeClosed(1, Math.min(VISITS, patient.visits().size()))
                        .anyMatch(visits -> Collections.binarySearch(values, of(patient, visits, values.size())) >= 0);
    }

    private static long of(Patient patient, int visits, int patients) {
        List<Visit> first = patient.visits().subList(0, visits);
        String days = first.stream().map(visit -> Numbers.format(visit.day())).collect(Collectors.joining(","));
        RandomGenerator measured = Seeds.stream(
                0,
                first.stream()
                        .flatMap(visit -> new TreeMap<>(visit.measurement().values()).values().stream())
                        .map(Numbers::format)
                        .toArray());
        long key = measured.nextLong();
        return Math.floorMod(
                (visits < VISITS
                                ? Seeds.stream(Math.floorMod(key, CLASSES), days, patient.id())
                                : Seeds.stream(key, days))
                        .nextLong(),
                ROOM_FOR_EACH * patients);
    }
}
