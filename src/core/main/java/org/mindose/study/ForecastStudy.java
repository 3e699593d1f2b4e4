package org.mindose.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.dose.PopulationPosterior;
import org.mindose.forecast.Assay;
import org.mindose.forecast.NewPatientForecast;
import org.mindose.forecast.PatientDraws;
import org.mindose.model.NoiseModel;
import org.mindose.numerics.SampleStatistics;
import org.mindose.simulate.Design;
import org.mindose.simulate.SyntheticCohort;

/**
 * The study of forecasts: it forecasts new synthetic patients from their first visits, and compares the forecasts with
 * the true values.
 *
 * @param populations the fitted population of each model
 * @param weights the models' weights, in the same order
 */
public record ForecastStudy(List<PopulationPosterior> populations, double[] weights, NoiseModel noise, long seed) {
    public static final int PATIENTS = 30;

    /** The numbers of first visits from which a forecast is made. */
    private static final List<Integer> VISIT_COUNTS = List.of(0, 2, 4, 8);

    /** Returns a design of new patients, who follow a design's schedules in turn. */
    public static Design newPatients(Design design) {
        List<Design.PatientSchedule> schedules = new ArrayList<>();
        for (int i = 0; i < PATIENTS; i++) {
            Design.PatientSchedule schedule =
                    design.schedules().get(i % design.schedules().size());
            schedules.add(
                    new Design.PatientSchedule("new-" + i, schedule.clones(), schedule.doses(), schedule.visits()));
        }
        return new Design(schedules);
    }

    /**
     * Returns a patient as a forecast would know them after their first visits. Only those visits say which clones the
     * patient has.
     */
    Patient seenAt(Patient patient, int visits) {
        return patient.withVisits(patient.visits().subList(0, visits))
                .withClonesAsShown(
                        noise.models(), populations.get(0).hierarchy().clones());
    }

    /** Scores the i-th patient's model-averaged minimal dose, and the forecasts of their later VAF measurements. */
    public List<Recovery> score(SyntheticCohort truth, int i) {
        Patient patient = truth.cohort().patients().get(i);
        List<Recovery> recoveries = new ArrayList<>();
        for (int count : VISIT_COUNTS) {
            int knownVisits = Math.min(count, patient.visits().size());
            NewPatientForecast forecast =
                    NewPatientForecast.of(populations, weights, seenAt(patient, knownVisits), noise, seed);
            recoveries.add(Recovery.ofDose(
                    "forecast_min_dose_" + count + "_visits",
                    patient.id(),
                    truth.minimalDose(i),
                    forecast.doses().overall().averaged().summary(),
                    truth.model().biology().maxDose()));
            PatientDraws draws = forecast.draws();
            for (Visit later :
                    patient.visits().subList(knownVisits, patient.visits().size())) {
                Optional<Assay> assay = Assay.of(noise, later);
                if (assay.isPresent()) {
                    double measured = assay.get().measuredVaf(later.measurement());
                    double[] predicted = predictMeasurements(draws, later.day(), assay.get());
                    recoveries.add(
                            Recovery.ofDraws("forecast_vaf_" + count + "_visits", patient.id(), measured, predicted)
                                    .withAt(later.day()));
                }
            }
        }
        return recoveries;
    }

    private static double[] predictMeasurements(PatientDraws draws, double day, Assay assay) {
        return SampleStatistics.concatenate(draws.measurements(draws.patient(), new double[] {day}, unused -> assay)
                .toArray(double[][]::new));
    }
}
