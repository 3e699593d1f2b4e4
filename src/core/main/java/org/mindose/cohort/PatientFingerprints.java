package org.mindose.cohort;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Seeds;

/**
 * Recognises whether a patient belongs to a cohort, without storing the cohort's data. A patient's fingerprint is a
 * short checksum of the days of their first three visits. It includes the id if the patient has fewer visits, or if
 * another patient's third visit is on the same day, as happens under a protocol.
 *
 * <p>About 1 in 4,000 other patients match by accident, and a patient whose first days were changed is missed. No
 * measurement or dose goes into a fingerprint, but somebody who knows a patient's days can test whether that patient
 * was in the cohort.
 *
 * @param values the fingerprints, ascending
 */
public record PatientFingerprints(List<Long> values) {
    private static final int VISITS = 3;

    /** The number of possible checksums per patient of the cohort, which sets the rate of false matches. */
    private static final long CHECKSUMS_PER_PATIENT = 1 << 14;

    public static PatientFingerprints of(Cohort cohort) {
        Map<Double, Long> patientsByThirdVisit = cohort.patients().stream()
                .filter(patient -> patient.visits().size() >= VISITS)
                .collect(Collectors.groupingBy(PatientFingerprints::thirdVisitDay, Collectors.counting()));
        List<Long> checksums = new ArrayList<>();
        for (Patient patient : cohort.patients()) {
            int visits = Math.min(VISITS, patient.visits().size());
            boolean distinctive =
                    visits == VISITS && patientsByThirdVisit.getOrDefault(thirdVisitDay(patient), 0L) == 1;
            checksums.add(checksum(distinctive ? "" : patient.id(), patient, visits, cohort.size()));
        }
        return new PatientFingerprints(checksums.stream().sorted().toList());
    }

    /** Says whether a patient's first visits match those of a patient of the cohort, whatever was added later. */
    public boolean matches(Patient patient) {
        if (values.isEmpty()) {
            return false;
        }
        for (int visits = 1; visits <= Math.min(VISITS, patient.visits().size()); visits++) {
            if (contains(patient.id(), patient, visits) || (visits == VISITS && contains("", patient, visits))) {
                return true;
            }
        }
        return false;
    }

    private boolean contains(String id, Patient patient, int visits) {
        return Collections.binarySearch(values, checksum(id, patient, visits, values.size())) >= 0;
    }

    private static double thirdVisitDay(Patient patient) {
        return patient.visits().get(VISITS - 1).day();
    }

    private static long checksum(String id, Patient patient, int visits, int patients) {
        String days = patient.visits().stream()
                .limit(visits)
                .map(visit -> Numbers.format(visit.day()))
                .collect(Collectors.joining(","));
        return Math.floorMod(Seeds.stream(0, id, days).nextLong(), CHECKSUMS_PER_PATIENT * patients);
    }
}
