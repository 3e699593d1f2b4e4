package org.mindose.notice;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A warning to the user that a result may be unreliable.
 *
 * @param code the kind of warning, whose label scripts can rely on
 * @param patients the ids of the patients whom it concerns; empty if it concerns the whole cohort
 */
public record Warning(WarningCode code, String message, List<String> patients) {

    /** A terminal lists the patients in full up to this number. */
    private static final int MAX_PRINTED_PATIENTS = 5;

    public Warning {
        patients = List.copyOf(patients);
    }

    public static Warning of(WarningCode code, String message) {
        return new Warning(code, message, List.of());
    }

    /** Returns a list of one warning about some patients, or an empty list if there are no patients. */
    public static List<Warning> about(List<String> patients, WarningCode code, String message) {
        return patients.isEmpty() ? List.of() : List.of(new Warning(code, message, patients));
    }

    /** Says whether a patient's answer has converged, which it has unless a warning says otherwise. */
    public static boolean converged(List<Warning> warnings, String patient) {
        return warnings.stream()
                .noneMatch(warning -> warning.code == WarningCode.NOT_CONVERGED && warning.concerns(patient));
    }

    /** Says whether no grave warning concerns a patient. */
    public static boolean reliable(List<Warning> warnings, String patient) {
        return warnings.stream().noneMatch(warning -> warning.code.isGrave() && warning.concerns(patient));
    }

    /** Says whether the selected model's estimates are reported, which needs the data to identify a mechanism. */
    public static boolean reportsSelected(List<Warning> warnings) {
        return warnings.stream().noneMatch(warning -> warning.code == WarningCode.NO_MECHANISM);
    }

    public boolean concerns(String patient) {
        return patients.isEmpty() || patients.contains(patient);
    }

    /** Returns the message, followed by the patients' ids, of which a long list is abbreviated. */
    public String text() {
        return patients.isEmpty() ? message : message + " Patients: " + Names.abbreviatedList(patients) + ".";
    }

    public boolean isTechnical() {
        return code.scope() == WarningCode.WarningScope.TECHNICAL;
    }

    /**
     * Returns the lines for a terminal, the most serious first. Warnings with the same code and message share a line,
     * which has the advice and the first few patients.
     */
    public static List<String> lines(List<Warning> warnings) {
        List<Warning> sorted = new ArrayList<>(warnings);
        sorted.sort(Comparator.comparing(warning -> warning.code.scope()));
        Map<Warning, Set<String>> patientsByCause = new LinkedHashMap<>();
        for (Warning warning : sorted) {
            patientsByCause
                    .computeIfAbsent(of(warning.code, warning.message), unused -> new LinkedHashSet<>())
                    .addAll(warning.patients);
        }
        List<String> lines = new ArrayList<>();
        patientsByCause.forEach((cause, patients) -> lines.add((cause.isTechnical() ? "Technical note: " : "Warning: ")
                + cause.message + patientList(patients) + " " + cause.code.advice()));
        return lines;
    }

    private static String patientList(Set<String> patients) {
        if (patients.size() > MAX_PRINTED_PATIENTS) {
            return " Patients: " + String.join(", ", List.copyOf(patients).subList(0, MAX_PRINTED_PATIENTS - 2))
                    + " and " + (patients.size() - MAX_PRINTED_PATIENTS + 2) + " more.";
        }
        return patients.isEmpty() ? "" : " Patients: " + Names.abbreviatedList(patients) + ".";
    }
}
