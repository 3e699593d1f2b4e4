package org.mindose.backtest;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.dose.Band;
import org.mindose.forecast.Assay;
import org.mindose.forecast.PatientDraws;
import org.mindose.model.NoiseModel;
import org.mindose.numerics.CentralInterval;

/**
 * A hidden VAF, together with the models' forecast of it and the forecasts of two simple rules. The rules give NaN for
 * a patient who has no VAF before the cut.
 *
 * @param ahead the days since the patient's last visit before the cut
 * @param belowLimit whether {@code vaf} is only an upper limit
 * @param forecast the median and the 95% predictive interval of the measurement
 * @param lastValue the first rule's forecast: the last VAF before the cut
 * @param trend the second rule's forecast: the least-squares line through the logits of the VAFs before the cut, or the
 *     last VAF if there is only one
 */
public record HiddenVisit(
        String patient,
        double day,
        double ahead,
        double vaf,
        boolean belowLimit,
        CentralInterval forecast,
        double lastValue,
        double trend) {
    /** VAFs are kept this far from 0 and 1, so that their logits are finite. Smaller measured VAFs lower the floor. */
    static final double FLOOR = 0.001;

    /**
     * Forecasts some later visits, each of which measured the VAF.
     *
     * @param floor the value that the rules use for a VAF of 0
     */
    static List<HiddenVisit> of(PatientDraws draws, List<Visit> visits, double floor) {
        Patient patient = draws.patient();

        List<Assay> assays = visits.stream()
                .map(visit -> Assay.of(draws.noise(), visit).orElseThrow())
                .toList();
        double[] days = patient.withVisits(visits).visitDays();
        Band band = Band.of(days, draws.measurements(patient, days, assays::get));
        SortedMap<Double, Double> seen = vafsByDay(draws.noise(), patient, floor);
        SimpleRegression regression = new SimpleRegression();
        seen.forEach((day, vaf) -> regression.addData(Math.max(0, day), logit(vaf)));
        double last = seen.isEmpty() ? Double.NaN : requireNonNull(seen.get(seen.lastKey()));
        List<HiddenVisit> hidden = new ArrayList<>();
        for (int v = 0; v < visits.size(); v++) {
            Visit visit = visits.get(v);
            double trend = 1 / (1 + Math.exp(-regression.predict(visit.day())));
            hidden.add(new HiddenVisit(
                    patient.id(),
                    visit.day(),
                    visit.day() - patient.lastDay(),
                    assays.get(v).measuredVaf(visit.measurement()),
                    assays.get(v).isUpperLimit(visit.measurement()),
                    band.intervals().get(v),
                    last,
                    Double.isNaN(trend) ? last : trend));
        }
        return List.copyOf(hidden);
    }

    /**
     * Returns a patient's VAFs by day. An upper limit counts as half of its value, and no VAF is nearer to 0 or 1 than
     * the floor.
     */
    static SortedMap<Double, Double> vafsByDay(NoiseModel noise, Patient patient, double floor) {
        SortedMap<Double, Double> byDay = new TreeMap<>();
        for (Visit visit : patient.visits()) {
            Assay assay = Assay.of(noise, visit).orElse(null);
            if (assay != null) {
                double vaf = assay.measuredVaf(visit.measurement());
                byDay.put(visit.day(), clamp(assay.isUpperLimit(visit.measurement()) ? vaf / 2 : vaf, floor));
            }
        }
        return byDay;
    }

    /**
     * Returns a prediction's absolute error in logits. An upper limit counts as half of its value, and so does any
     * prediction below that half.
     */
    double error(double predicted) {
        double floor = FLOOR;
        if (vaf > 0) {
            floor = belowLimit ? vaf / 2 : Math.min(FLOOR, vaf / 2);
        }
        return Math.abs(logit(clamp(predicted, floor)) - logit(clamp(belowLimit ? 0 : vaf, floor)));
    }

    /** Returns the width of the 95% band in logits. */
    double width() {
        return logit(clamp(forecast.upper(), FLOOR)) - logit(clamp(forecast.lower(), FLOOR));
    }

    /** Returns whether the VAF is above its band, which is the more dangerous way for a forecast to be wrong. */
    public boolean exceedsBand() {
        return !belowLimit && vaf > forecast.upper();
    }

    public boolean liesInBand() {
        return !exceedsBand() && vaf >= forecast.lower();
    }

    private static double clamp(double vaf, double floor) {
        return Math.max(floor, Math.min(1 - floor, vaf));
    }

    private static double logit(double vaf) {
        return Math.log(vaf / (1 - vaf));
    }
}
