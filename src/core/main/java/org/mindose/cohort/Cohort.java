package org.mindose.cohort;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.mindose.api.Clone;

/** The patients, sorted by id as text. */
public record Cohort(List<Patient> patients) {
    public Cohort {
        patients = patients.stream().sorted(Comparator.comparing(Patient::id)).toList();
    }

    public int size() {
        return patients.size();
    }

    /** Returns the clones that some patient has. */
    public List<Clone> clones() {
        return patients.stream()
                .flatMap(patient -> patient.clones().stream())
                .distinct()
                .sorted()
                .toList();
    }

    /** Returns the distinct doses whose effect some visit could have seen, in ascending order. */
    public double[] dosesObserved() {
        return patients.stream()
                .flatMapToDouble(patient -> Arrays.stream(patient.dosesObserved()))
                .distinct()
                .sorted()
                .toArray();
    }

    /** Returns this with both clones in every patient whose clones are open. */
    public Cohort withClonesKnown() {
        return new Cohort(
                patients.stream().map(patient -> patient.withClonesKnown(true)).toList());
    }

    public List<String> ids(Predicate<Patient> which) {
        return patients.stream().filter(which).map(Patient::id).toList();
    }
}
