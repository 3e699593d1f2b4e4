package org.mindose.report;

import org.mindose.advice.Advice;
import org.mindose.advice.Consultation;
import org.mindose.cohort.Patient;
import org.mindose.dose.DosePair;
import org.mindose.forecast.FollowUp;
import org.mindose.forecast.Outlook;
import org.mindose.forecast.PatientDraws;
import org.mindose.notice.Warning;
import org.mindose.numerics.Interval;

/**
 * What either report knows of one patient.
 *
 * @param index their place in the report, from 0
 * @param pEnough the probability that no clone grows under the dose of the last visit
 * @param draws for the figures of the fit
 * @param cautions the warnings that hold for them
 */
record Case(
        int index,
        DosePair doses,
        double pEnough,
        Consultation consultation,
        PatientDraws draws,
        Cautions cautions,
        Calendar calendar) {
    Advice advice() {
        return consultation.advice();
    }

    Outlook outlook() {
        return consultation.outlook();
    }

    AdviceWords words() {
        return new AdviceWords(consultation, calendar, converged());
    }

    FollowUp.Alert alert() {
        return consultation.followUp().alert();
    }

    Patient patient() {
        return consultation.patient();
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

    /** Marks a text as resting on a fit that did not converge, unless it did. */
    String mark(String text) {
        return Words.mark(text, converged());
    }

    /** Says whether most of the forecast is from models with shapes. Otherwise their figures would tell another story than the page. */
    boolean restsOnShapes() {
        return 2
                        * draws.draws().stream()
                                .filter(draw -> draw.model().hasShapes())
                                .count()
                > draws.size();
    }

    Interval minimalDose() {
        return doses.averaged().summary().interval();
    }
}
