package org.mindose.notice;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A reason to distrust a number.
 *
 * @param code a short, stable name for scripts
 * @param patients whom it concerns; empty if it concerns the whole cohort
 */
public record Warning(WarningCode code, String message, List<String> patients) {

    private static final int MOST_PRINTED = 5;

    public Warning {
        patients = List.copyOf(patients);
    }

    public static Warning of(WarningCode code, String message) {
        return new Warning(code, message, List.of());
    }

    /** Returns a warning about some patients, or none if there are none. */
    public static List<Warning> about(List<String> patients, WarningCode code, String message) {
        return patients.isEmpty() ? List.of() : List.of(new Warning(code, message, patients));
    }

    /** Says whether none of some warnings says that a patient's answer has not converged. */
    public static boolean converged(List<Warning> warnings, String patient) {
        return warnings.stream()
                .noneMatch(warning -> warning.code == WarningCode.NOT_CONVERGED && warning.concerns(patient));
    }

    /** Says whether none of some warnings puts a patient's probabilities themselves in doubt. */
    public static boolean reliable(List<Warning> warnings, String patient) {
        return warnings.stream().noneMatch(warning -> warning.code.isGrave() && warning.concerns(patient));
    }

    /** Says whether some warnings leave the selected model's own figures to be reported. */
    public static boolean reportsSelected(List<Warning> warnings) {
        return warnings.stream().noneMatch(warning -> warning.code == WarningCode.NO_MECHANISM);
    }

    public boolean concerns(String patient) {
        return patients.isEmpty() || patients.contains(patient);
    }

    /** Returns the message, followed by the first of the patients. */
    public String text() {
        return patients.isEmpty() ? message : message + " Patients: " + Names.some(patients) + ".";
    }

    public boolean isTechnical() {
        return code.scope() == WarningCode.Scope.TECHNICAL;
    }

    /** Returns the lines that a terminal shows: each cause once with its advice, the most serious first, and only the first few patients. */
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
                + cause.message + " " + cause.code.advice() + whom(patients)));
        return lines;
    }

    private static String whom(Set<String> patients) {
        if (patients.size() > MOST_PRINTED) {
            return " Patients: " + String.join(", ", List.copyOf(patients).subList(0, MOST_PRINTED - 2)) + " and "
                    + (patients.size() - MOST_PRINTED + 2) + " more.";
        }
        return patients.isEmpty() ? "" : " Patients: " + Names.some(patients) + ".";
    }
}
