package org.mindose.backtest;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.mindose.api.Fraction;
import org.mindose.api.ObservationModel;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Visit;
import org.mindose.dose.Band;
import org.mindose.dose.Doses;
import org.mindose.dose.PopulationPosterior;
import org.mindose.dose.Precision;
import org.mindose.fit.Posterior;
import org.mindose.forecast.Assay;
import org.mindose.forecast.Forecast;
import org.mindose.forecast.PatientDraws;
import org.mindose.model.Noise;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Workers;
import org.mindose.rank.Ranking;

/**
 * What an analysis of the visits up to one day forecast for the later ones, under the doses really given.
 *
 * @param observations the observation models that it chose
 * @param weights of its models
 * @param converged whether every patient's answer did
 * @param outcomes the hidden measurements of any named outcomes
 */
public record Hindcast(
        double cut,
        List<String> observations,
        Map<String, Double> weights,
        boolean converged,
        List<Course> courses,
        List<HiddenOutcome> outcomes) {
    private static final int POINTS = 50;

    /** One patient's true and measured VAF from day 0 to their last hidden visit. */
    public record Course(String patient, Band vaf, Band measured, List<HiddenVisit> visits) {}

    /** Takes the fits of {@link Doses#needed} on the visits up to the cut, and the whole cohort, of which no forecast reads a value. */
    public static Hindcast of(
            double cut, Ranking ranking, List<Posterior> fits, Cohort whole, long seed, Workers workers) {
        Cohort seen = fits.get(0).cohort();
        Noise noise = fits.get(0).variables().noise();
        double[] weights = Doses.weights(ranking);
        double floor = seen.patients().stream()
                .flatMap(patient -> HiddenVisit.values(noise, patient, 0).values().stream())
                .filter(vaf -> vaf > 0)
                .reduce(HiddenVisit.FLOOR, Math::min);
        List<String> ids = seen.ids(patient -> true);
        List<OfPatient> patients = workers.map(
                whole.patients().stream()
                        .filter(patient -> patient.lastDay() > cut)
                        .toList(),
                patient -> {
                    int i = ids.indexOf(patient.id());
                    PatientDraws draws = i >= 0
                            ? PatientDraws.of(fits, weights, i, PatientDraws.FOR_PLANS)
                            : Forecast.of(
                                            fits.stream()
                                                    .map(PopulationPosterior::of)
                                                    .toList(),
                                            weights,
                                            patient.withVisits(List.of()).withClonesAsShown(List.of(), seen.clones()),
                                            noise,
                                            seed)
                                    .draws();
                    List<Visit> later = patient.visits().stream()
                            .filter(visit -> visit.day() > cut)
                            .toList();
                    return new OfPatient(
                            course(
                                    draws,
                                    later.stream()
                                            .filter(visit ->
                                                    Assay.of(noise, visit).isPresent())
                                            .toList(),
                                    floor),
                            HiddenOutcome.of(draws, later));
                });
        return new Hindcast(
                cut,
                noise.models().stream().map(ObservationModel::name).toList(),
                Doses.needed(ranking).stream().collect(Collectors.toMap(Ranking.Row::model, Ranking.Row::weight)),
                Doses.precisions(ranking, fits, workers).stream().allMatch(Precision::converged),
                patients.stream().flatMap(patient -> patient.course.stream()).toList(),
                patients.stream().flatMap(patient -> patient.outcomes.stream()).toList());
    }

    private record OfPatient(Optional<Course> course, List<HiddenOutcome> outcomes) {}

    /** Takes a patient's hidden visits that measured the VAF. */
    private static Optional<Course> course(PatientDraws draws, List<Visit> later, double floor) {
        if (later.isEmpty()) {
            return Optional.empty();
        }
        Visit last = later.get(later.size() - 1);
        double[] days = Sample.grid(0, last.day(), POINTS);
        Assay assay = Assay.of(draws.noise(), last).orElseThrow();
        return Optional.of(new Course(
                draws.patient().id(),
                Band.of(days, draws.courses(draws.patient(), Fraction.VAF, days)),
                Band.of(days, draws.measurements(draws.patient(), days, unused -> assay)),
                HiddenVisit.of(draws, later, floor)));
    }

    public List<HiddenVisit> visits() {
        return courses.stream().flatMap(course -> course.visits.stream()).toList();
    }
}
