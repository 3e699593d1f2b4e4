package org.mindose.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.dose.DosePair;
import org.mindose.forecast.BestPlan;
import org.mindose.forecast.Outlook;
import org.mindose.forecast.Projection;
import org.mindose.notice.Warning;
import org.mindose.numerics.Interval;

/**
 * What either report knows of one patient.
 *
 * @param index their place in the report, from 0
 * @param outlook whose last plan is the cut dose, if the verdict is that it could be cut
 * @param cautions the warnings that hold for them
 */
record Case(int index, DosePair doses, Outlook outlook, Verdict verdict, Cautions cautions) {
    /** Takes the warnings of the whole report. */
    static Case of(int index, DosePair doses, Outlook outlook, Cautions all, double maxDose) {
        Patient patient = outlook.patient();
        Cautions own = all.of(patient.id());
        Verdict verdict = Verdict.of(patient, doses.averaged(), maxDose, own.trust());
        return new Case(
                index,
                doses,
                verdict.kind() == Verdict.Kind.CUT
                        ? outlook.and("cut", List.of(new Dose(patient.recordEnd(), verdict.enough())))
                        : outlook,
                verdict,
                own);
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
        return (planTone() == Tone.ALERT ? "Not reliable; see the warnings. " : "")
                + new PlanWords(outlook).advice(plan);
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
