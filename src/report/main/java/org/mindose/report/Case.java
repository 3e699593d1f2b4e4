package org.mindose.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mindose.cohort.Patient;
import org.mindose.dose.DosePair;
import org.mindose.forecast.BestPlan;
import org.mindose.forecast.FollowUp;
import org.mindose.forecast.Outlook;
import org.mindose.forecast.Projection;
import org.mindose.notice.Warning;
import org.mindose.numerics.Interval;
import org.mindose.store.Intake;

/**
 * What either report knows of one patient.
 *
 * @param index their place in the report, from 0
 * @param outlook which also holds half of the present dose, none, and the cut dose if the verdict is that it could be cut
 * @param lowered the projections of that half and of none; empty for a patient who is not on treatment
 * @param cautions the warnings that hold for them
 */
record Case(
        int index,
        DosePair doses,
        Outlook outlook,
        List<Projection> lowered,
        Verdict verdict,
        Cautions cautions,
        Calendar calendar) {
    /** Takes the warnings of the whole report. */
    static Case of(int index, DosePair doses, Outlook asked, Cautions all, Intake intake, double maxDose) {
        Patient patient = asked.patient();
        Cautions own = all.of(patient.id());
        Verdict ofDose = Verdict.of(
                patient, doses.averaged(), 1 - asked.projection(Outlook.STAY).pGrowing(), maxDose, own.trust());
        Verdict verdict = asked.followUp().alert() == FollowUp.Alert.RISING ? ofDose.afterARise() : ofDose;
        Outlook outlook = patient.presentDose() > 0
                ? asked.and("half", patient.presentDose() / 2).and("none", 0)
                : asked;
        return new Case(
                index,
                doses,
                verdict.kind() == Verdict.Kind.CUT ? outlook.and("cut", verdict.enough()) : outlook,
                outlook.projections()
                        .subList(
                                asked.projections().size(),
                                outlook.projections().size()),
                verdict,
                own,
                new Calendar(intake.start(patient.id())));
    }

    Projection stay() {
        return outlook.projection(Outlook.STAY);
    }

    /** Returns the projections of the present dose, half of it and none. */
    List<Projection> usualPlans() {
        return Stream.concat(Stream.of(stay()), lowered.stream()).toList();
    }

    FollowUp.Alert alert() {
        return outlook.followUp().alert();
    }

    Tone alertTone() {
        return alert() == FollowUp.Alert.RISING
                ? Tone.ALERT
                : alert() == FollowUp.Alert.FALLING ? Tone.CAUTION : Tone.PLAIN;
    }

    /** Says how the newest VAF compares with its prediction, if there is one. */
    String newest() {
        return outlook.followUp()
                .newest()
                .map(check -> {
                    String side = alert() == FollowUp.Alert.RISING ? "above" : "below";
                    String seen = "The newest VAF, " + (check.belowLimit() && check.vaf() > 0 ? "under " : "")
                            + Words.vaf(check.vaf()) + " on " + calendar.name(check.day());
                    String band = Words.vaf(check.band().lower()) + " to "
                            + Words.vaf(check.band().upper());
                    if (alert() == FollowUp.Alert.NONE) {
                        return seen + ", raises no alert; " + band + " was expected.";
                    }
                    return seen
                            + (check.isOutside()
                                    ? ", is " + side + " the " + band + " that the earlier visits predicted."
                                    : ", is the third in a row that lies well " + side + " its prediction.")
                            + (alert() == FollowUp.Alert.RISING
                                    ? " Measure again soon: the forecasts below may take it for noise."
                                    : "");
                })
                .orElse("");
    }

    Patient patient() {
        return outlook.patient();
    }

    String id() {
        return patient().id();
    }

    /** Returns the id of their page, which holds none of the user's text. */
    String anchor() {
        return "patient-" + (index + 1);
    }

    boolean converged() {
        return Warning.converged(cautions.all(), id());
    }

    Interval minimalDose() {
        return doses.averaged().summary().interval();
    }

    /** Returns the tone of what a search found. */
    Tone planTone() {
        return cautions.trust() == Tone.ALERT ? Tone.ALERT : outlook.isOutOfReach() ? Tone.CAUTION : Tone.GOOD;
    }

    /** Returns the verdict in a sentence, with the reasons if there is none. */
    String sentence() {
        return verdict.sentence()
                + (cautions.grave().isEmpty()
                        ? ""
                        : " The warnings say why: " + String.join("; ", cautions.grave()) + ".");
    }

    /** Says what a search found, and never without its gravest doubt. */
    String advice(BestPlan plan) {
        return (planTone() == Tone.ALERT ? "Not reliable; see the warnings. " : "") + new PlanWords(this).advice(plan);
    }

    Optional<Projection> cut() {
        return verdict.kind() == Verdict.Kind.CUT
                ? Optional.of(outlook.projections().get(outlook.projections().size() - 1))
                : Optional.empty();
    }

    /** Says whether the cut dose is lower than any treatment under which the patient was measured. */
    boolean isCutUntried() {
        return cut().isPresent()
                && Arrays.stream(patient().dosesObserved()).noneMatch(dose -> dose > 0 && dose <= verdict.enough());
    }
}
