package org.mindose.forecast;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.diagnostics.Convergence;
import org.mindose.dose.DoseWarnings;
import org.mindose.dose.PatientDoses;
import org.mindose.fit.AnswerDraws;
import org.mindose.model.Model;
import org.mindose.model.Noise;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;

/**
 * What a forecast found of one new patient, apart from their future.
 *
 * @param pEnough the probability that no clone grows under the dose of the last visit
 * @param effectiveSize of their averaged posterior
 * @param brief whether it rests on too few effective draws of the cohort's population
 */
public record NewPatientResult(
        Patient patient, PatientDoses doses, double pEnough, double effectiveSize, boolean outlying, boolean brief) {
    /** A population's error is a small part of a patient's, so it needs fewer effective draws than they do. */
    private static final double LEAST_POPULATION_SIZE = 100;

    /** Takes the effective size of each model's population. */
    public static NewPatientResult of(Forecast forecast, double[] populationSizes, long seed) {
        double[] weights = forecast.weights();
        double variance = IntStream.range(0, weights.length)
                .mapToDouble(m -> weights[m] * weights[m] / populationSizes[m])
                .sum();
        return new NewPatientResult(
                forecast.patient(),
                forecast.doses(),
                IntStream.range(0, weights.length)
                        .filter(m -> weights[m] > 0)
                        .mapToDouble(m -> weights[m]
                                * AnswerDraws.of(forecast.posteriors().get(m), 0)
                                        .probabilityEnough()
                                        .value())
                        .sum(),
                forecast.effectiveSize(),
                forecast.isOutlying(seed),
                variance > 1 / LEAST_POPULATION_SIZE);
    }

    /** Returns the warnings on some patients, in order of id, given the range of doses whose effect the cohort saw. */
    public static List<Warning> warnings(List<NewPatientResult> all, Model selected, Noise noise, double[] doseRange) {
        Function<Predicate<NewPatientResult>, List<String>> where = test ->
                all.stream().filter(test).map(result -> result.patient().id()).toList();
        return Stream.of(
                        Warning.about(
                                where.apply(NewPatientResult::outlying),
                                WarningCode.OUTSIDE_POPULATION,
                                "The measurements lie far outside the population, so the forecast may not hold."),
                        Warning.about(
                                where.apply(result -> result.effectiveSize < Convergence.LEAST_ESS),
                                WarningCode.NOT_CONVERGED,
                                "The sampler found few effective draws, so the numbers are imprecise and the intervals may be far too narrow."),
                        Warning.about(
                                where.apply(NewPatientResult::brief),
                                WarningCode.NOT_CONVERGED,
                                "The numbers rest on a model whose fit to the cohort had few effective draws, so they are imprecise."),
                        Warning.about(
                                where.apply(result -> result.patient().visits().isEmpty()),
                                WarningCode.LITTLE_DATA,
                                "Without a measurement, the forecast is the population's."),
                        DoseWarnings.ofPatients(
                                selected,
                                new Cohort(all.stream()
                                        .map(NewPatientResult::patient)
                                        .toList()),
                                noise,
                                all.stream().map(NewPatientResult::doses).toList(),
                                patient -> doseRange,
                                "from which the population was estimated"))
                .flatMap(List::stream)
                .toList();
    }
}
