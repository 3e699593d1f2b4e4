package org.mindose.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mindose.notice.Names;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.notice.WarningCode.WarningScope;

/** Assigns a run's warnings to the parts of a report, and turns each into a note with its advice. */
record ReportWarnings(List<Warning> all) {

    /** Returns the warnings that apply to one patient, including those about the whole cohort. */
    ReportWarnings forPatient(String patient) {
        return new ReportWarnings(
                all.stream().filter(warning -> warning.concerns(patient)).toList());
    }

    boolean has(WarningCode code) {
        return all.stream().anyMatch(warning -> warning.code() == code);
    }

    /** Says whether a warning applies to the whole cohort, and not only to some patients. */
    boolean appliesToCohort(WarningCode code) {
        return all.stream()
                .anyMatch(
                        warning -> warning.code() == code && warning.patients().isEmpty());
    }

    /** Returns the tone of the most serious warning about the forecasts, or {@code GOOD} if there is none. */
    Tone severity() {
        return reliabilityWarnings()
                .filter(warning -> !isOnMinimalDose(warning))
                .map(ReportWarnings::tone)
                .max(Comparator.naturalOrder())
                .orElse(Tone.GOOD);
    }

    /** Returns the short names of the warnings that make a forecast or a minimal dose less reliable. */
    List<String> reliabilityWarningNames() {
        return reliabilityWarnings().map(ReportWarnings::name).distinct().toList();
    }

    /** Returns the warnings about the forecasts, the plans and the input table. */
    List<ReportBlock.Callout> onAdvice() {
        return callouts(ReportWarnings::isOnAdvice, Warning::text);
    }

    /**
     * Returns the warnings for one patient's page. A warning about an input file may quote another patient's row, so
     * only its name is given.
     */
    List<ReportBlock.Callout> forPatientPage() {
        List<ReportBlock.Callout> points =
                new ArrayList<>(callouts(warning -> isOnAdvice(warning) && !mayQuoteOthers(warning), Warning::message));
        List<String> names = all.stream()
                .filter(ReportWarnings::mayQuoteOthers)
                .map(ReportWarnings::name)
                .distinct()
                .toList();
        if (!names.isEmpty()) {
            points.add(ReportBlock.Callout.of(
                    Tone.WARNING,
                    "Input table.",
                    "See these warnings at the top of the report: " + String.join("; ", names) + "."));
        }
        return points;
    }

    List<ReportBlock.Callout> onMinimalDoses() {
        return callouts(ReportWarnings::isOnMinimalDose, Warning::text);
    }

    List<ReportBlock.Callout> technical() {
        return callouts(Warning::isTechnical, Warning::text);
    }

    private static boolean mayQuoteOthers(Warning warning) {
        return (warning.code().scope() == WarningScope.TABLE || warning.code() == WarningCode.CHECK_PLANS)
                && warning.patients().size() != 1;
    }

    private static boolean isOnMinimalDose(Warning warning) {
        return warning.code().scope() == WarningScope.MINIMAL_DOSE;
    }

    private static boolean isOnAdvice(Warning warning) {
        return !warning.isTechnical() && !isOnMinimalDose(warning);
    }

    private Stream<Warning> reliabilityWarnings() {
        return all.stream()
                .filter(warning -> !warning.isTechnical()
                        && warning.code().scope() != WarningScope.PLANS
                        && warning.code() != WarningCode.UNCONFIRMED_READING);
    }

    /** Returns some warnings as notes, ordered by severity and then by the number of patients affected. */
    private List<ReportBlock.Callout> callouts(Predicate<Warning> include, Function<Warning, String> text) {
        return all.stream()
                .filter(include)
                .sorted(Comparator.comparing(ReportWarnings::tone)
                        .thenComparing(ReportWarnings::patientsAffected)
                        .reversed())
                .map(warning -> new ReportBlock.Callout(
                        tone(warning),
                        Names.capitalise(name(warning)) + ".",
                        text.apply(warning),
                        warning.code().advice()))
                .toList();
    }

    /** Returns a sort key, by which a warning that names no patient affects the whole cohort. */
    private static int patientsAffected(Warning warning) {
        return warning.patients().isEmpty()
                ? Integer.MAX_VALUE
                : warning.patients().size();
    }

    private static Tone tone(Warning warning) {
        return switch (warning.code().scope()) {
            case GRAVE -> Tone.ALERT;
            case TECHNICAL -> Tone.PLAIN;
            default -> Tone.WARNING;
        };
    }

    private static String name(Warning warning) {
        return warning.code().label().replace('-', ' ').replace("jak2", "JAK2").replace("vaf", "VAF");
    }
}
