package org.mindose.report;

import org.mindose.advice.Advice;
import org.mindose.advice.Consultation;
import org.mindose.cohort.Patient;
import org.mindose.dose.SelectedAndAveragedDoses;
import org.mindose.forecast.FollowUp;
import org.mindose.forecast.Outlook;
import org.mindose.forecast.PatientDraws;
import org.mindose.notice.Warning;
import org.mindose.numerics.CentralInterval;

/**
 * One patient's results, in the form that the cohort report and the forecast report share.
 *
 * @param index the patient's position in the report, from 0
 * @param pSufficient the probability that no clone grows under the dose at the last visit
 * @param draws the posterior draws from which the figures are made
 * @param warnings the warnings that apply to this patient
 */
record ReportedPatient(
        int index,
        SelectedAndAveragedDoses doses,
        double pSufficient,
        Consultation consultation,
        PatientDraws draws,
        ReportWarnings warnings,
        PatientCalendar calendar) {
    Advice advice() {
        return consultation.advice();
    }

    Outlook outlook() {
        return consultation.outlook();
    }

    AdviceText adviceText() {
        return new AdviceText(consultation, calendar, converged());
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

    /** Returns the HTML id of the patient's page. It contains none of the user's text. */
    String anchor() {
        return "patient-" + (index + 1);
    }

    boolean converged() {
        return Warning.converged(warnings.all(), id());
    }

    /** Appends a dagger to a text if this patient's answer did not converge. */
    String markUnconverged(String text) {
        return ReportFormat.markUnconverged(text, converged());
    }

    /**
     * Says whether most draws come from models with dose-response shapes. If they do not, a figure of the shapes could
     * contradict the forecast, and is not drawn.
     */
    boolean mostDrawsHaveShapes() {
        long withShapes =
                draws.draws().stream().filter(draw -> draw.model().hasShapes()).count();
        return 2 * withShapes > draws.size();
    }

    /** Returns the median and 95% interval of the model-averaged minimal dose, in µg/week. */
    CentralInterval minimalDose() {
        return doses.averaged().summary().interval();
    }
}
