package org.mindose.backtest;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.mindose.api.Measurement;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.forecast.OutcomeForecast;
import org.mindose.forecast.PatientDraws;
import org.mindose.numerics.Interval;

/**
 * A measurement of a named outcome that a forecast did not see, beside that forecast.
 *
 * @param belowLimit whether {@code observed} is only an upper limit
 * @param forecast of the measurement
 * @param lastValue the patient's last one that was seen; NaN without any
 */
public record HiddenOutcome(
        String patient,
        double day,
        String outcome,
        double observed,
        boolean belowLimit,
        Interval forecast,
        double lastValue) {
    /** Forecasts what some later visits measured of the outcomes that the draws predict. */
    static List<HiddenOutcome> of(PatientDraws draws, List<Visit> later) {
        Patient patient = draws.patient();
        List<HiddenOutcome> hidden = new ArrayList<>();
        for (OutcomeForecast course :
                OutcomeForecast.of(draws, patient, patient.withVisits(later).visitDays())) {
            String outcome = course.outcome();
            double last = patient.visits().stream()
                    .flatMap(visit ->
                            Stream.ofNullable(visit.measurement().values().get(outcome)))
                    .reduce(Double.NaN, (earlier, newer) -> newer);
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

    /** Returns a prediction's absolute error. One that is under the limit, as the measurement was, has none. */
    public double error(double predicted) {
        return belowLimit ? Math.max(0, predicted - observed) : Math.abs(predicted - observed);
    }
}
