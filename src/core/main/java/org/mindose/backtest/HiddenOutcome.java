package org.mindose.backtest;

import java.util.ArrayList;
import java.util.List;
import org.mindose.api.Measurement;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.forecast.OutcomeForecast;
import org.mindose.forecast.PatientDraws;
import org.mindose.numerics.CentralInterval;

/**
 * A hidden measurement of an outcome other than the VAF, together with its forecast.
 *
 * @param belowLimit whether {@code observed} is only an upper limit
 * @param forecast the median and the 95% predictive interval of the measurement
 * @param lastValue the patient's last measurement of the outcome before the cut; NaN if there is none
 */
public record HiddenOutcome(
        String patient,
        double day,
        String outcome,
        double observed,
        boolean belowLimit,
        CentralInterval forecast,
        double lastValue) {
    /** Forecasts each measurement at the later visits whose outcome the draws predict. */
    static List<HiddenOutcome> of(PatientDraws draws, List<Visit> later) {
        Patient patient = draws.patient();
        List<HiddenOutcome> hidden = new ArrayList<>();
        for (OutcomeForecast course :
                OutcomeForecast.of(draws, patient, patient.withVisits(later).visitDays())) {
            String outcome = course.outcome();
            double last = Double.NaN;
            for (Visit visit : patient.visits()) {
                last = visit.measurement().values().getOrDefault(outcome, last);
            }
            for (int v = 0; v < later.size(); v++) {
                Measurement measured = later.get(v).measurement();
                if (measured.values().containsKey(outcome)) {
                    hidden.add(new HiddenOutcome(
                            patient.id(),
                            later.get(v).day(),
                            outcome,
                            measured.get(outcome),
                            measured.upperLimits().contains(outcome),
                            course.measured().intervals().get(v),
                            last));
                }
            }
        }
        return hidden;
    }

    public boolean liesInBand() {
        return observed >= forecast.lower() && (belowLimit || observed <= forecast.upper());
    }

    /**
     * Returns a prediction's absolute error. If the measurement is an upper limit, any prediction under it has no
     * error.
     */
    public double error(double predicted) {
        return belowLimit ? Math.max(0, predicted - observed) : Math.abs(predicted - observed);
    }
}
