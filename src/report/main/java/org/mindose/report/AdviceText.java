package org.mindose.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.mindose.advice.Action;
import org.mindose.advice.Advice;
import org.mindose.advice.Consultation;
import org.mindose.forecast.FollowUp;
import org.mindose.forecast.MeasuredVaf;
import org.mindose.forecast.Projection;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.store.AdviceTables;
import org.mindose.store.IntakeFile;

/**
 * Puts one patient's advice, goal and alert into words, for both the terminal and the report.
 *
 * @param converged whether the computation of this patient's answer converged
 */
public record AdviceText(Consultation consultation, PatientCalendar calendar, boolean converged) {
    /** The terminal lists the advice of at most this many patients. */
    private static final int MAX_PATIENTS_PRINTED = 20;

    /**
     * Returns the lines that the terminal prints at the end of a run or a forecast. A single patient gets the advice
     * and the probability of the goal. Several get a count of each action, and then one line each, ordered by action.
     */
    public static List<String> lines(List<Consultation> consultations, IntakeFile intake, List<Warning> warnings) {
        if (consultations.size() == 1) {
            AdviceText only = of(consultations.get(0), intake, warnings);
            return new ReportWarnings(warnings).has(WarningCode.UNTREATED)
                    ? List.of(only.line())
                    : List.of(only.line(), ReportFormat.withConvergenceNote(only.goal(), only.converged));
        }
        List<String> lines = new ArrayList<>();
        lines.add(counts(consultations) + " Each patient's advice is in " + AdviceTables.ADVICE + ".");
        consultations.stream()
                .sorted(Comparator.comparing(
                        consultation -> consultation.advice().action()))
                .limit(MAX_PATIENTS_PRINTED)
                .forEach(consultation ->
                        lines.add(of(consultation, intake, warnings).line()));
        return List.copyOf(lines);
    }

    private static AdviceText of(Consultation consultation, IntakeFile intake, List<Warning> warnings) {
        String id = consultation.patient().id();
        return new AdviceText(consultation, new PatientCalendar(intake.start(id)), Warning.converged(warnings, id));
    }

    /** Returns a sentence such as "Advice for 12 patients: raise 1, lower 4, stay 7." */
    static String counts(List<Consultation> consultations) {
        Map<Action, Integer> counts = new EnumMap<>(Action.class);
        for (Consultation consultation : consultations) {
            counts.merge(consultation.advice().action(), 1, Integer::sum);
        }
        StringJoiner sentence =
                new StringJoiner(", ", "Advice for " + Names.count(consultations.size(), "patient") + ": ", ".");
        counts.forEach((action, count) -> sentence.add(action.label() + " " + count));
        return sentence.toString();
    }

    static Tone tone(Action action) {
        return switch (action) {
            case RAISE, RESTART, MEASURE, NONE -> Tone.WARNING;
            case LOWER, PAUSE -> Tone.GOOD;
            case STAY -> Tone.PLAIN;
        };
    }

    static String title(Action action) {
        return switch (action) {
            case MEASURE -> "Measure before any change";
            case NONE -> "No advice";
            default -> Names.capitalise(action.label());
        };
    }

    static Tone tone(FollowUp.Alert alert) {
        return alert == FollowUp.Alert.RISING ? Tone.ALERT : Tone.PLAIN;
    }

    /** Returns the present and the advised dose in µg/week, joined by a separator such as " to ". */
    static String weeklyDoseChange(Advice advice, String separator) {
        return Numbers.format(advice.present().weekly(), 4)
                + separator
                + Numbers.format(advice.dose().weekly(), 4);
    }

    /** Returns the patient's line in the terminal. */
    private String line() {
        return consultation.patient().id() + ": " + sentence() + " " + nextSample()
                + (consultation.followUp().alert() == FollowUp.Alert.NONE ? "" : " " + newestVaf())
                + (converged ? "" : " NOT CONVERGED.");
    }

    /** Returns the action with its dose, such as "Raise to 90 µg/week", without a full stop. */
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

    /** Returns the action, the dose that it replaces, and its reason. */
    String sentence() {
        return action() + replacedDose() + ". " + consultation.advice().reason().sentence();
    }

    /** Names the dose that the advice replaces, if any. Two different schedules are compared in µg/week. */
    private String replacedDose() {
        Advice advice = consultation.advice();
        if (!advice.action().changesDose() || advice.present().weekly() == 0) {
            return "";
        }
        return advice.dose().interval() == advice.present().interval()
                ? ", from " + advice.present().prescription()
                : ", a change from " + weeklyDoseChange(advice, " to ") + " µg/week";
    }

    String nextSample() {
        return consultation.advice().nextSample()
                        <= consultation.advice().present().day()
                ? "Take a sample now."
                : "Next sample by " + calendar.format(consultation.advice().nextSample()) + ".";
    }

    /** States the goal, and its probability with and without the advised change of dose. */
    String goal() {
        Advice advice = consultation.advice();
        Projection.Goal goal = consultation.outlook().goal();
        String target = Numbers.brief(100 * goal.level()) + "%";
        String day = calendar.format(goal.day());
        String definition = goal.alreadyUnderTarget()
                ? "The goal is to keep the VAF, apart from assay error, under " + target + " until six months after "
                        + day
                : "The goal is a VAF under " + target + ", apart from assay error, on " + day
                        + " and for six months after it";
        boolean hasFutureDoses = consultation.compared().get(0).doses().size() > 1;
        String probabilities = ReportFormat.markUnconverged(ReportFormat.probability(advice.pGoalStay()), converged)
                + (hasFutureDoses ? " under the doses that your table prescribes." : " without a change of dose.");
        if (advice.action().changesDose()) {
            probabilities = ReportFormat.markUnconverged(ReportFormat.probability(advice.pGoal()), converged)
                    + " with this advice, and " + probabilities;
        }
        return definition + ". Its probability is " + probabilities;
    }

    /** Returns the alert in a word or two. */
    String alert() {
        return switch (consultation.followUp().alert()) {
            case RISING -> consultation.followUp().isConfirmed() ? "high, confirmed" : "high";
            case FALLING -> "low";
            case NONE -> "none";
        };
    }

    /** Says how the newest VAF compares with its prediction, or returns an empty string if there is none. */
    String newestVaf() {
        return consultation.followUp().newest().map(this::compareWithPrediction).orElse("");
    }

    private String compareWithPrediction(FollowUp.VafCheck check) {
        FollowUp followUp = consultation.followUp();
        MeasuredVaf measured = check.measured();
        List<String> vafs = ReportFormat.distinguishableVafs(
                measured.vaf(), check.band().lower(), check.band().upper());
        String subject = "The newest VAF, " + (measured.belowLimit() && measured.vaf() > 0 ? "under " : "")
                + vafs.get(0) + " on " + calendar.format(measured.day());
        if (followUp.alert() == FollowUp.Alert.NONE) {
            return subject + ", raises no alert.";
        }
        if (!check.isAbove() && !check.isBelow()) {
            String side = followUp.alert() == FollowUp.Alert.RISING ? "above" : "below";
            return subject + ", is the third in a row that lies well " + side + " its prediction.";
        }
        return subject + ", is " + (check.isAbove() ? "above" : "below") + " the range of " + vafs.get(1) + " to "
                + vafs.get(2) + " predicted from the earlier visits."
                + (followUp.isConfirmed() ? " The previous VAF was also high." : "");
    }
}
