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
import org.mindose.notice.WarningCode.Scope;

/** Sorts a run's warnings into the parts of a report, and words each with its advice. */
record Cautions(List<Warning> all) {

    /** Returns the warnings that hold for one patient, including those on the whole cohort. */
    Cautions of(String patient) {
        return new Cautions(
                all.stream().filter(warning -> warning.concerns(patient)).toList());
    }

    /** Says whether a warning holds for the whole cohort, and not only for some patients. */
    boolean holdsForCohort(WarningCode code) {
        return all.stream()
                .anyMatch(
                        warning -> warning.code() == code && warning.patients().isEmpty());
    }

    /** Returns how far the forecasts can be trusted: fully, with caution, or not at all. */
    Tone trust() {
        return loweringTrust()
                .filter(warning -> !isOnMinimalDose(warning))
                .map(Cautions::tone)
                .max(Comparator.naturalOrder())
                .orElse(Tone.GOOD);
    }

    /** Returns the short names of the warnings that lower the trust in a forecast or in a minimal dose. */
    List<String> reasons() {
        return loweringTrust().map(Cautions::name).distinct().toList();
    }

    /** Returns the warnings on the forecasts, the plans and the table. The most serious come first, and then those on most patients. */
    List<Block.Point> onAdvice() {
        return points(Cautions::isOnAdvice, Warning::text);
    }

    /** Returns the warnings for one patient's page. A warning on an input file may quote another patient's row, so it is only named. */
    List<Block.Point> onPage() {
        List<Block.Point> points =
                new ArrayList<>(points(warning -> isOnAdvice(warning) && !mayQuoteOthers(warning), Warning::message));
        List<String> names = all.stream()
                .filter(Cautions::mayQuoteOthers)
                .map(Cautions::name)
                .distinct()
                .toList();
        if (!names.isEmpty()) {
            points.add(Block.Point.of(
                    Tone.CAUTION,
                    "The table.",
                    "The report's first screen warns of: " + String.join("; ", names) + "."));
        }
        return points;
    }

    List<Block.Point> onMinimalDoses() {
        return points(Cautions::isOnMinimalDose, Warning::text);
    }

    List<Block.Point> technical() {
        return points(Warning::isTechnical, Warning::text);
    }

    private static boolean mayQuoteOthers(Warning warning) {
        return (warning.code().scope() == Scope.TABLE || warning.code() == WarningCode.CHECK_PLANS)
                && warning.patients().size() != 1;
    }

    private static boolean isOnMinimalDose(Warning warning) {
        return warning.code().scope() == Scope.MINIMAL_DOSE;
    }

    private static boolean isOnAdvice(Warning warning) {
        return !warning.isTechnical() && !isOnMinimalDose(warning);
    }

    private Stream<Warning> loweringTrust() {
        return all.stream()
                .filter(warning -> !warning.isTechnical()
                        && warning.code().scope() != Scope.PLANS
                        && warning.code() != WarningCode.UNCONFIRMED_READING);
    }

    private List<Block.Point> points(Predicate<Warning> test, Function<Warning, String> text) {
        return all.stream()
                .filter(test)
                .sorted(Comparator.comparing(Cautions::tone)
                        .thenComparing(warning -> warning.patients().isEmpty()
                                ? Integer.MAX_VALUE
                                : warning.patients().size())
                        .reversed())
                .map(warning -> new Block.Point(
                        tone(warning),
                        Names.capital(name(warning)) + ".",
                        text.apply(warning),
                        warning.code().advice()))
                .toList();
    }

    private static Tone tone(Warning warning) {
        return switch (warning.code().scope()) {
            case GRAVE -> Tone.ALERT;
            case TECHNICAL -> Tone.PLAIN;
            default -> Tone.CAUTION;
        };
    }

    private static String name(Warning warning) {
        return warning.code().label().replace('-', ' ').replace("jak2", "JAK2").replace("vaf", "VAF");
    }
}
