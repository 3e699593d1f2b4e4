package org.mindose.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.dose.PopulationPosterior;
import org.mindose.forecast.Assay;
import org.mindose.forecast.Forecast;
import org.mindose.forecast.PatientDraws;
import org.mindose.model.Noise;
import org.mindose.numerics.Sample;
import org.mindose.simulate.Design;
import org.mindose.simulate.SyntheticCohort;

/** Forecasts new synthetic patients from their first visits, and sets the forecasts beside their truth. */
public record ForecastTrial(List<PopulationPosterior> populations, double[] weights, Noise noise, long seed) {
    public static final int PATIENTS = 30;

    private static final List<Integer> VISITS = List.of(0, 2, 4, 8);

    /** Returns a design of new patients, who follow a design's schedules in turn. */
    public static Design newPatients(Design design) {
        return new Design(IntStream.range(0, PATIENTS)
                .mapToObj(i -> {
                    Design.Plan plan = design.plans().get(i % design.plans().size());
                    return new Design.Plan("new-" + i, plan.clones(), plan.doses(), plan.visits());
                })
                .toList());
    }

    /** Returns a patient as a forecast would read them after their first visits, which alone say which clones they have. */
    Patient seenAt(Patient patient, int visits) {
        return patient.withVisits(patient.visits().subList(0, visits))
                .withClonesAsShown(
                        noise.models(), populations.get(0).hierarchy().clones());
    }

    /** Scores one patient's model-averaged minimal dose, and their later VAF measurements. */
    public List<Recovery> score(SyntheticCohort truth, int i) {
        Patient patient = truth.cohort().patients().get(i);
        List<Recovery> all = new ArrayList<>();
        for (int count : VISITS) {
            int given = Math.min(count, patient.visits().size());
            Forecast forecast = Forecast.of(populations, weights, seenAt(patient, given), noise, seed);
            all.add(Recovery.ofDose(
                    "forecast_min_dose_" + count + "_visits",
                    patient.id(),
                    truth.minimalDose(i),
                    forecast.doses().overall().averaged().summary(),
                    truth.model().biology().maxDose()));
            PatientDraws draws = forecast.draws();
            for (Visit later : patient.visits().subList(given, patient.visits().size())) {
                Assay.of(noise, later)
                        .ifPresent(assay -> all.add(Recovery.ofDraws(
                                        "forecast_vaf_" + count + "_visits",
                                        patient.id(),
                                        assay.read(later.measurement()),
                                        Sample.join(draws.measurements(
                                                        draws.patient(), new double[] {later.day()}, unused -> assay)
                                                .toArray(double[][]::new)))
                                .withAt(later.day())));
            }
        }
        return all;
    }
}
