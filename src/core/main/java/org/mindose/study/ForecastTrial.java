package org.mindose.study;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.api.Fraction;
import org.mindose.api.Measurement;
import org.mindose.api.ObservationModel;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.dose.DoseSample;
import org.mindose.dose.PopulationPosterior;
import org.mindose.fit.Posterior;
import org.mindose.forecast.Forecast;
import org.mindose.model.Noise;
import org.mindose.model.Trajectory;
import org.mindose.numerics.Seeds;
import org.mindose.simulate.Design;
import org.mindose.simulate.SyntheticCohort;

/** Forecasts new synthetic patients from their first visits, and sets the forecasts beside their truth. */
public record ForecastTrial(List<PopulationPosterior> populations, double[] weights, Noise noise, long seed) {
    public static final int PATIENTS = 30;

    private static final List<Integer> VISITS = List.of(0, 2, 4, 8);
    private static final int DRAWS = 1000;

    /** Returns a design of new patients, who follow a design's schedules in turn. */
    public static Design newPatients(Design design) {
        return new Design(IntStream.range(0, PATIENTS)
                .mapToObj(i -> {
                    Design.Plan plan = design.plans().get(i % design.plans().size());
                    return new Design.Plan("new-" + i, plan.clones(), plan.doses(), plan.visits());
                })
                .toList());
    }

    /** Scores one patient's model-averaged minimal dose, and their later VAF measurements. */
    public List<Recovery> score(SyntheticCohort truth, int i) {
        Patient patient = truth.cohort().patients().get(i);
        List<Recovery> all = new ArrayList<>();
        for (int count : VISITS) {
            int given = Math.min(count, patient.visits().size());
            Forecast forecast = Forecast.of(
                    populations, weights, patient.withVisits(patient.visits().subList(0, given)), noise, seed);
            List<DoseSample> samples = forecast.byModel().stream()
                    .map(own -> DoseSample.of(own.posterior(), patient.clones(), 0))
                    .toList();
            double maxDose = truth.model().biology().maxDose();
            all.add(Recovery.ofDose(
                    "forecast_min_dose_" + count + "_visits",
                    patient.id(),
                    truth.minimalDose(i),
                    DoseSample.mix(samples, forecast.weights()).summary(maxDose),
                    maxDose));
            for (ObservationModel observation : noise.models()) {
                List<Visit> later = patient.visits().stream()
                        .skip(given)
                        .filter(visit -> visit.has(observation)
                                && observation.observed(visit.measurement()).containsKey(Fraction.VAF))
                        .toList();
                List<double[]> drawn = forecast.mix(
                        DRAWS, (posterior, draws) -> measure(posterior, draws, patient.withVisits(later), observation));
                for (int v = 0; v < later.size(); v++) {
                    int visit = v;
                    all.add(Recovery.ofDraws(
                                    "forecast_vaf_" + count + "_visits",
                                    patient.id(),
                                    vaf(observation, later.get(v).measurement()),
                                    drawn.stream()
                                            .mapToDouble(values -> values[visit])
                                            .toArray())
                            .withAt(later.get(v).day()));
                }
            }
        }
        return all;
    }

    private List<double[]> measure(
            Posterior posterior, List<double[]> draws, Patient later, ObservationModel observation) {
        RandomGenerator random =
                Seeds.stream(seed, "later visits", posterior.model().name(), later.id());
        Trajectory trajectory = new Trajectory(posterior.model(), later, later.visitDays());
        List<double[]> drawn = new ArrayList<>();
        for (double[] draw : draws) {
            trajectory.solveValues(posterior.variables().values(draw, 0));
            drawn.add(IntStream.range(0, later.visits().size())
                    .mapToDouble(v -> vaf(
                            observation,
                            noise.draw(
                                    observation,
                                    trajectory.at(v),
                                    posterior.variables().noiseVector(draw),
                                    observation.designOf(later.visits().get(v).measurement()),
                                    random)))
                    .toArray());
        }
        return drawn;
    }

    private static double vaf(ObservationModel observation, Measurement measurement) {
        return observation.observed(measurement).getOrDefault(Fraction.VAF, Double.NaN);
    }
}
