package org.mindose.cohort;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Seeds;

/**
 * Recognises the patients of a cohort. Each has a short checksum of the days of their first three visits, which about 1 in 4,000 other
 * records match too. No measurement and no dose goes into it, so none can be recovered from it. Days that are few, or that may follow a
 * protocol, count only together with the id.
 *
 * @param values ascending
 */
public record Fingerprints(List<Long> values) {
    private static final int VISITS = 3;

    private static final long ROOM_FOR_EACH = 1 << 14;

    public static Fingerprints of(Cohort cohort) {
        Map<Double, Long> thirdVisits = cohort.patients().stream()
                .filter(patient -> patient.visits().size() >= VISITS)
                .collect(Collectors.groupingBy(Fingerprints::thirdVisit, Collectors.counting()));
        return new Fingerprints(cohort.patients().stream()
                .map(patient -> {
                    int visits = Math.min(VISITS, patient.visits().size());
                    boolean distinctive = visits == VISITS && thirdVisits.getOrDefault(thirdVisit(patient), 0L) == 1;
                    return of(distinctive ? "" : patient.id(), patient, visits, cohort.size());
                })
                .sorted()
                .toList());
    }

    /** Says whether a record starts as one of the cohort's did, whatever has been added to it. */
    public boolean knows(Patient patient) {
        return !values.isEmpty()
                && IntStream.rangeClosed(1, Math.min(VISITS, patient.visits().size()))
                        .anyMatch(visits -> holds(patient.id(), patient, visits)
                                || (visits == VISITS && holds("", patient, visits)));
    }

    private boolean holds(String id, Patient patient, int visits) {
        return Collections.binarySearch(values, of(id, patient, visits, values.size())) >= 0;
    }

    private static double thirdVisit(Patient patient) {
        return patient.visits().get(VISITS - 1).day();
    }

    private static long of(String id, Patient patient, int visits, int patients) {
        String days = patient.visits().stream()
                .limit(visits)
                .map(visit -> Numbers.format(visit.day()))
                .collect(Collectors.joining(","));
        return Math.floorMod(Seeds.stream(0, id, days).nextLong(), ROOM_FOR_EACH * patients);
    }
}
