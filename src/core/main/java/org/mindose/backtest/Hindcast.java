package org.mindose.backtest;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.mindose.api.Fraction;
import org.mindose.api.ObservationModel;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.dose.AnswerPrecision;
import org.mindose.dose.Band;
import org.mindose.dose.CohortDoses;
import org.mindose.dose.PopulationPosterior;
import org.mindose.fit.Posterior;
import org.mindose.forecast.Assay;
import org.mindose.forecast.NewPatientForecast;
import org.mindose.forecast.PatientDraws;
import org.mindose.model.NoiseModel;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Workers;
import org.mindose.rank.Ranking;

/**
 * The forecasts of the visits after one cut, from an analysis of the visits up to it. They use the doses that were
 * really given. If those were chosen by the hidden VAFs, they reveal a little about them.
 *
 * @param cut the day after which the measurements were hidden, counted from each patient's day 0
 * @param observations the names of the observation models that the analysis chose
 * @param weights the models' weights, by name
 * @param converged whether every patient's answer converged
 * @param outcomes the hidden measurements of any outcomes other than the VAF
 */
public record Hindcast(
        double cut,
        List<String> observations,
        Map<String, Double> weights,
        boolean converged,
        List<PatientHindcast> courses,
        List<HiddenOutcome> outcomes) {
    /** The number of days on which a patient's bands are computed. */
    private static final int POINTS = 50;

    /** The bands of one patient's true and measured VAF, from day 0 to their last hidden visit, and the hidden VAFs. */
    public record PatientHindcast(String patient, Band vaf, Band measured, List<HiddenVisit> visits) {}

    /**
     * Forecasts the visits after a cut.
     *
     * @param fits the fits of {@link CohortDoses#neededRows} to the visits up to the cut
     * @param whole the cohort with all its visits; no forecast reads a value that was measured after the cut
     */
    public static Hindcast of(
            double cut, Ranking ranking, List<Posterior> fits, Cohort whole, long seed, Workers workers) {
        Cohort seen = fits.get(0).cohort();
        NoiseModel noise = fits.get(0).variables().noise();
        double[] weights = CohortDoses.weights(ranking);
        double floor = seen.patients().stream()
                .flatMap(patient -> HiddenVisit.vafsByDay(noise, patient, 0).values().stream())
                .filter(vaf -> vaf > 0)
                .reduce(HiddenVisit.FLOOR, Math::min);
        List<Patient> withHiddenVisits = whole.patients().stream()
                .filter(patient -> patient.lastDay() > cut)
                .toList();
        List<HiddenData> patients = workers.map(
                withHiddenVisits,
                patient -> forecastHidden(patient, drawsAtCut(patient, fits, weights, seed), cut, floor));
        return new Hindcast(
                cut,
                noise.models().stream().map(ObservationModel::name).toList(),
                CohortDoses.neededRows(ranking).stream()
                        .collect(Collectors.toMap(Ranking.RankedModel::model, Ranking.RankedModel::weight)),
                CohortDoses.precisions(ranking, fits, workers).stream().allMatch(AnswerPrecision::converged),
                patients.stream().flatMap(patient -> patient.course.stream()).toList(),
                patients.stream().flatMap(patient -> patient.outcomes.stream()).toList());
    }

    /** One patient's hidden measurements with their forecasts. The course is empty if no VAF was hidden. */
    private record HiddenData(Optional<PatientHindcast> course, List<HiddenOutcome> outcomes) {}

    /** Returns a patient's draws from the fits, or from the population if they were first measured after the cut. */
    private static PatientDraws drawsAtCut(Patient patient, List<Posterior> fits, double[] weights, long seed) {
        Cohort seen = fits.get(0).cohort();
        int index = seen.ids(any -> true).indexOf(patient.id());
        if (index >= 0) {
            return PatientDraws.of(fits, weights, index, PatientDraws.DRAWS_FOR_PLANS);
        }
        List<PopulationPosterior> populations =
                fits.stream().map(PopulationPosterior::of).toList();
        Patient withoutVisits = patient.withVisits(List.of()).withClonesAsShown(List.of(), seen.clones());
        return NewPatientForecast.of(
                        populations,
                        weights,
                        withoutVisits,
                        fits.get(0).variables().noise(),
                        seed)
                .draws();
    }

    private static HiddenData forecastHidden(Patient patient, PatientDraws draws, double cut, double floor) {
        List<Visit> later =
                patient.visits().stream().filter(visit -> visit.day() > cut).toList();
        List<Visit> withVaf = later.stream()
                .filter(visit -> Assay.of(draws.noise(), visit).isPresent())
                .toList();
        return new HiddenData(course(draws, withVaf, floor), HiddenOutcome.of(draws, later));
    }

    /** Forecasts a patient's hidden visits that measured the VAF, or returns nothing if there are none. */
    private static Optional<PatientHindcast> course(PatientDraws draws, List<Visit> later, double floor) {
        if (later.isEmpty()) {
            return Optional.empty();
        }
        Visit last = later.get(later.size() - 1);
        double[] days = SampleStatistics.grid(0, last.day(), POINTS);
        Assay assay = Assay.of(draws.noise(), last).orElseThrow();
        return Optional.of(new PatientHindcast(
                draws.patient().id(),
                Band.of(days, draws.courses(draws.patient(), Fraction.VAF, days)),
                Band.of(days, draws.measurements(draws.patient(), days, unused -> assay)),
                HiddenVisit.of(draws, later, floor)));
    }

    public List<HiddenVisit> visits() {
        return courses.stream().flatMap(course -> course.visits.stream()).toList();
    }
}
