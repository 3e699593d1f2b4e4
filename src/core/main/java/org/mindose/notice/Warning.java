package org.mindose.notice;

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
    private static final Set<WarningCode> UNCONVERGED =
            Set.of(WarningCode.NOT_CONVERGED, WarningCode.FEW_EFFECTIVE_DRAWS, WarningCode.BRIEF_FIT);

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
        return warnings.stream().noneMatch(warning -> UNCONVERGED.contains(warning.code) && warning.concerns(patient));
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
        return code.kind() == WarningCode.Kind.TECHNICAL;
    }

    /** Returns some warnings as a terminal shows them: each cause once, the gravest first, and only the first few patients. */
    public static List<String> lines(List<Warning> warnings) {
        Map<Warning, Set<String>> byCause = new LinkedHashMap<>();
        warnings.stream()
                .sorted(Comparator.comparing((Warning own) -> !own.code.isGrave())
                        .thenComparing(Warning::isTechnical))
                .forEach(own -> byCause.computeIfAbsent(of(own.code, own.message), unused -> new LinkedHashSet<>())
                        .addAll(own.patients));
        return byCause.entrySet().stream()
                .map(cause -> (cause.getKey().isTechnical() ? "Technical note: " : "Warning: ")
                        + cause.getKey().message
                        + whom(cause.getValue()))
                .toList();
    }

    private static String whom(Set<String> patients) {
        if (patients.size() > MOST_PRINTED) {
            return " Patients: " + String.join(", ", List.copyOf(patients).subList(0, MOST_PRINTED - 2)) + " and "
                    + (patients.size() - MOST_PRINTED + 2) + " more.";
        }
        return patients.isEmpty() ? "" : " Patients: " + Names.some(patients) + ".";
    }
}
