package org.mindose.report;

import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mindose.advice.Action;
import org.mindose.advice.Advice;
import org.mindose.advice.Consultation;
import org.mindose.forecast.FollowUp;
import org.mindose.forecast.MeasuredVaf;
import org.mindose.forecast.Projection;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.notice.Warning;
import org.mindose.store.AdviceTables;
import org.mindose.store.Intake;

/** One patient's advice, goal and alert in words, for the terminal and the report alike. */
public record AdviceWords(Consultation consultation, Calendar calendar, boolean converged) {
    private static final int MOST_PRINTED = 20;

    /** Returns the lines that end a run or a forecast: a count of the actions, and the first patients' advice. */
    public static List<String> lines(List<Consultation> all, Intake intake, List<Warning> warnings) {
        Stream<String> patients = all.stream()
                .sorted(Comparator.comparing(patient -> patient.advice().action()))
                .limit(MOST_PRINTED)
                .map(patient -> {
                    String id = patient.patient().id();
                    return new AdviceWords(patient, new Calendar(intake.start(id)), Warning.converged(warnings, id))
                            .line();
                });
        return all.size() == 1
                ? patients.toList()
                : Stream.concat(Stream.of(counts(all) + " Each one's is in " + AdviceTables.ADVICE + "."), patients)
                        .toList();
    }

    /** Returns such as "Advice for 12 patients: raise 1, lower 4, stay 7." */
    static String counts(List<Consultation> all) {
        return all.stream()
                .collect(Collectors.groupingBy(
                        patient -> patient.advice().action(), TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(count -> count.getKey().label() + " " + count.getValue())
                .collect(Collectors.joining(", ", "Advice for " + Names.count(all.size(), "patient") + ": ", "."));
    }

    static Tone tone(Action action) {
        return switch (action) {
            case RAISE, RESTART, MEASURE, NONE -> Tone.CAUTION;
            case LOWER, PAUSE -> Tone.GOOD;
            case STAY -> Tone.PLAIN;
        };
    }

    static String title(Action action) {
        return switch (action) {
            case MEASURE -> "Measure before any change";
            case NONE -> "No advice";
            default -> Names.capital(action.label());
        };
    }

    static Tone tone(FollowUp.Alert alert) {
        return alert == FollowUp.Alert.RISING ? Tone.ALERT : Tone.PLAIN;
    }

    /** Returns the weekly doses before and after some advice, with a word between them. */
    static String weekly(Advice advice, String between) {
        return Numbers.format(advice.present().weekly(), 4)
                + between
                + Numbers.format(advice.dose().weekly(), 4);
    }

    private String line() {
        return consultation.patient().id() + ": " + sentence() + " " + nextSample()
                + (consultation.followUp().alert() == FollowUp.Alert.NONE ? "" : " " + newest())
                + (converged ? "" : " NOT CONVERGED.");
    }

    /** Returns the action with its dose, and no full stop. */
    String action() {
        Advice advice = consultation.advice();
        return switch (advice.action()) {
            case RAISE, LOWER -> title(advice.action()) + " to " + advice.dose().text();
            case RESTART -> "Restart at " + advice.dose().text();
            case STAY ->
                advice.dose().weekly() == 0
                        ? "Stay off interferon"
                        : "Stay on " + advice.dose().text();
            case PAUSE, MEASURE, NONE -> title(advice.action());
        };
    }

    /** Returns the action and its reason. */
    String sentence() {
        Advice advice = consultation.advice();
        boolean from = advice.action().changesDose() && advice.present().weekly() > 0;
        boolean rescheduled =
                from && advice.dose().interval() != advice.present().interval();
        return action()
                + (rescheduled
                        ? ", which is from " + weekly(advice, " to ") + " µg/week"
                        : from ? ", from " + advice.present().prescription() : "")
                + ". " + advice.reason().sentence();
    }

    String nextSample() {
        return consultation.advice().nextSample()
                        <= consultation.advice().present().day()
                ? "Take a sample now."
                : "Next sample by " + calendar.name(consultation.advice().nextSample()) + ".";
    }

    /** Returns the goal and its probabilities. */
    String goal() {
        Advice advice = consultation.advice();
        Projection.Goal goal = consultation.outlook().goal();
        String level = Numbers.brief(100 * goal.level()) + "%";
        String stay = Words.mark(Words.chance(advice.pGoalStay()), converged)
                + (consultation.compared().get(0).doses().size() > 1
                        ? " as the table prescribes."
                        : " without a change.");
        return (goal.keep()
                        ? "The goal is to keep the true VAF under " + level + " until half a year after "
                        : "The goal is a true VAF under " + level + " for half a year from ")
                + calendar.name(goal.day()) + ". Its probability is "
                + (advice.action().changesDose()
                        ? Words.mark(Words.chance(advice.pGoal()), converged) + " with this advice, and " + stay
                        : stay);
    }

    /** Returns the alert in a word or two. */
    String alert() {
        return switch (consultation.followUp().alert()) {
            case RISING -> consultation.followUp().isConfirmed() ? "high, confirmed" : "high";
            case FALLING -> "low";
            case NONE -> "none";
        };
    }

    /** Says how the newest VAF compares with its prediction, if there is one. */
    String newest() {
        FollowUp followUp = consultation.followUp();
        return followUp.newest()
                .map(check -> {
                    MeasuredVaf measured = check.measured();
                    List<String> texts = Words.apart(
                            measured.vaf(), check.band().lower(), check.band().upper());
                    String seen = "The newest VAF, " + (measured.belowLimit() && measured.vaf() > 0 ? "under " : "")
                            + texts.get(0) + " on " + calendar.name(measured.day());
                    String band = texts.get(1) + " to " + texts.get(2);
                    boolean rising = followUp.alert() == FollowUp.Alert.RISING;
                    if (followUp.alert() == FollowUp.Alert.NONE) {
                        return seen + ", raises no alert.";
                    }
                    if (!check.isAbove() && !check.isBelow()) {
                        return seen + ", is the third in a row that lies well " + (rising ? "above" : "below")
                                + " its prediction.";
                    }
                    return seen + (check.isAbove() ? ", is above the " : ", is below the ") + band
                            + " that the earlier visits predicted."
                            + (followUp.isConfirmed() ? " The one before it was high too." : "");
                })
                .orElse("");
    }
}
