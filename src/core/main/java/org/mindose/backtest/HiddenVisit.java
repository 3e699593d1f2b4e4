package org.mindose.backtest;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.dose.Band;
import org.mindose.forecast.Assay;
import org.mindose.forecast.PatientDraws;
import org.mindose.model.Noise;
import org.mindose.numerics.Interval;

/**
 * A VAF that a forecast did not see, beside that forecast and two plain rules. The rules are NaN for a patient without an earlier VAF.
 *
 * @param ahead the days since the patient's last visit that was seen
 * @param belowLimit whether {@code vaf} is only an upper limit
 * @param forecast of the measurement
 * @param trend the patient's own least-squares line in logits
 */
public record HiddenVisit(
        String patient,
        double day,
        double ahead,
        double vaf,
        boolean belowLimit,
        Interval forecast,
        double lastValue,
        double trend) {
    /** Logits need a VAF off 0 and 1, so it is kept this far from them, unless a table reads smaller ones. */
    static final double FLOOR = 0.001;

    /** Forecasts some later visits that measured the VAF. The floor is what a VAF of 0 counts as in the rules. */
    static List<HiddenVisit> of(PatientDraws draws, List<Visit> visits, double floor) {
        Patient patient = draws.patient();

        List<Assay> assays = visits.stream()
                .map(visit -> Assay.of(draws.noise(), visit).orElseThrow())
                .toList();
        double[] days = patient.withVisits(visits).visitDays();
        Band band = Band.of(days, draws.measurements(patient, days, assays::get));
        SortedMap<Double, Double> seen = values(draws.noise(), patient, floor);
        SimpleRegression line = new SimpleRegression();
        seen.forEach((day, vaf) -> line.addData(Math.max(0, day), logit(vaf)));
        double last = seen.isEmpty() ? Double.NaN : requireNonNull(seen.get(seen.lastKey()));
        return IntStream.range(0, visits.size())
                .mapToObj(v -> {
                    Visit visit = visits.get(v);
                    double trend = 1 / (1 + Math.exp(-line.predict(visit.day())));
                    return new HiddenVisit(
                            patient.id(),
                            visit.day(),
                            visit.day() - patient.lastDay(),
                            assays.get(v).read(visit.measurement()),
                            assays.get(v).isLimit(visit.measurement()),
                            band.intervals().get(v),
                            last,
                            Double.isNaN(trend) ? last : trend);
                })
                .toList();
    }

    /** Returns a patient's VAFs by day, with one under a limit as half of it, and none nearer to 0 or 1 than a floor. */
    static SortedMap<Double, Double> values(Noise noise, Patient patient, double floor) {
        SortedMap<Double, Double> byDay = new TreeMap<>();
        for (Visit visit : patient.visits()) {
            Assay.of(noise, visit)
                    .ifPresent(assay -> byDay.put(
                            visit.day(),
                            within(
                                    assay.read(visit.measurement()) / (assay.isLimit(visit.measurement()) ? 2 : 1),
                                    floor)));
        }
        return byDay;
    }

    /** Returns a prediction's absolute error in logits. Under a limit, the VAF counts as half of it, and so does any lower prediction. */
    double error(double predicted) {
        double floor = belowLimit && vaf > 0 ? vaf / 2 : vaf > 0 ? Math.min(FLOOR, vaf / 2) : FLOOR;
        return Math.abs(logit(within(predicted, floor)) - logit(within(belowLimit ? 0 : vaf, floor)));
    }

    double width() {
        return logit(within(forecast.upper(), FLOOR)) - logit(within(forecast.lower(), FLOOR));
    }

    /** Says whether the VAF is above its band, which is the dangerous miss. */
    public boolean exceedsBand() {
        return !belowLimit && vaf > forecast.upper();
    }

    public boolean liesInBand() {
        return !exceedsBand() && vaf >= forecast.lower();
    }

    private static double within(double vaf, double floor) {
        return Math.max(floor, Math.min(1 - floor, vaf));
    }

    private static double logit(double vaf) {
        return Math.log(vaf / (1 - vaf));
    }
}
